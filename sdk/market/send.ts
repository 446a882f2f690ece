import { encodeFunctionData, maxUint256, type Hex } from "viem";
import type { Call } from "../../adapters/kit/definition.js";
import { outdated } from "../../core/networks/network.js";
import { isSandbox } from "../../core/networks/sandbox-addresses.js";
import type { Connection } from "../../core/rpc/connection.js";
import { marketCall, tryUnapproved } from "./contract.js";
import { bookOf } from "./details.js";
import { signPermit } from "./permit.js";
import type { Expiry } from "./types.js";

const DEFAULT_EXPIRY = 20 * 60;

/** The latest block can be old: a quiet chain makes none, and a node can lag. A sandbox keeps a clock of its own. */
async function presentTime(connection: Connection): Promise<number> {
  const { client, network } = connection;
  const [{ now }, next] = await Promise.all([
    connection.context(),
    client.getBlock({ blockTag: "pending" }).catch(() => undefined),
  ]);
  return Math.max(now, Number(next?.timestamp ?? 0), isSandbox(network) ? 0 : Math.floor(Date.now() / 1000));
}

/** The call with an expiry, and with a permit for what it spends if one can be had. A market of 0.1.0 takes neither. */
export async function inBatch(connection: Connection, call: Call, { expiresIn }: Expiry = {}): Promise<Call> {
  const { network, receiptTimeout = 0 } = connection;
  if (!(await bookOf(connection))) {
    if (expiresIn !== undefined && expiresIn !== Infinity) throw outdated(network, "ValoraMarket", "expiresIn");
    return call;
  }
  // Whoever is prepared to wait longer, as for a Safe's owners, expects the call to last as long.
  const seconds = expiresIn ?? Math.max(DEFAULT_EXPIRY, receiptTimeout);
  const deadline = seconds === Infinity ? maxUint256 : BigInt((await presentTime(connection)) + Math.ceil(seconds));

  const { address: spender, spends } = call;
  const permit =
    spends && (await signPermit(connection, { token: spends.token, spender, value: spends.amount, deadline }));
  const calls = permit ? [marketCall(network, "permitCollateral", [spends.amount, deadline, ...permit]), call] : [call];
  const batch = marketCall(network, "batch", [deadline, calls.map((one) => encodeFunctionData(one))]);
  return { ...call, within: { ...batch, spends: permit ? undefined : spends } };
}

/**
 * A call that rests on a quote is given as a function, so that it is quoted after the account's earlier calls. With
 * `expiry` it goes `inBatch`, as any that spends does.
 */
export function sendToMarket(
  connection: Connection,
  given: Call | (() => Promise<Call>),
  expiry?: Expiry,
): Promise<Hex> {
  return connection.inTurn(async (send) => {
    const call = typeof given === "function" ? await given() : given;
    if (call.spends) await tryUnapproved(connection, call, await connection.sender());
    return (await send(expiry || call.spends ? await inBatch(connection, call, expiry) : call)).transactionHash;
  });
}
