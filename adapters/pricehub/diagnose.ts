import { encodeErrorResult, type Address, type Hex } from "viem";
import { iPriceHubAbi, priceHubAdapterAbi } from "../../generated/abis.js";
import { checked, error, warning, type Problem } from "../kit/diagnosis.js";
import { staleness } from "../kit/prices/diagnosis.js";
import { contractFailureOf, unlessRefused } from "../kit/prices/requests.js";
import { DAY, MIN_WINDOW } from "../../core/question.js";
import type { BackendChecks, Context, Diagnosis } from "../kit/definition.js";
import { ASSUMED_HEARTBEAT } from "../kit/prices/define.js";
import { priceHubConfigOf } from "./config.js";
import { FeedCodec } from "./feed-codec.js";
import { encodeTerms } from "./terms.js";

const SECTION = "backends.pricehub";

export async function diagnose(context: Context): Promise<Diagnosis[]> {
  const { network } = context;
  const { hub, feeds } = priceHubConfigOf(network);
  const problem = await hubProblem(context, hub.address);
  const found = [checked(`${SECTION}.hub`, "it is a PriceHub with 18 decimals", problem)];
  if (problem) return found;

  const adapter = network.contracts.PriceHubAdapter?.address;
  if (adapter) {
    const feedId = Object.values(feeds)[0]?.id ?? "0x00000001";
    const shutOut = (await isShutOut(context, adapter, hub.address, feedId))
      ? error(`It has not whitelisted ${adapter}.`, `Ask the hub's operator to whitelist ${adapter}.`)
      : undefined;
    found.push(checked(`${SECTION}.hub`, "it lets our adapter read", shutOut));
  }
  for (const [name, { id, heartbeat = ASSUMED_HEARTBEAT }] of Object.entries(feeds)) {
    const problem = await feedProblem(context, hub.address, id, heartbeat);
    found.push(checked(`${SECTION}.feeds.${name}`, "it has a fresh price, packed as we read it", problem));
  }
  return found;
}

/** Tries an `ask`, since a hub may be open to all, and takes whoever sends it a call directly for a plain account. */
async function isShutOut({ client, now }: Context, address: Address, hub: Address, feedId: Hex): Promise<boolean> {
  const terms = encodeTerms({ condition: { operator: ">", threshold: 0n }, hub, feedId, maxAge: DAY, within: 1 });
  const question = { time: now + DAY, deadline: now + DAY + MIN_WINDOW, terms };
  try {
    await client.simulateContract({ address, abi: priceHubAdapterAbi, functionName: "ask", args: [question] });
    return false;
  } catch (failure) {
    const said = contractFailureOf(failure);
    if (said === undefined) throw failure;
    return (
      said === encodeErrorResult({ abi: priceHubAdapterAbi, errorName: "NotWhitelistedByHub", args: [hub, address] })
    );
  }
}

async function hubProblem({ client, network }: Context, address: Address): Promise<Problem> {
  const fix = `Set it to a hub's address on ${network.name}, or remove the pricehub section.`;
  if (!(await client.getCode({ address }))) return error(`${address} has no code.`, fix);
  const hub = { address, abi: iPriceHubAbi } as const;
  const [listed, decimals] = await Promise.all([
    unlessRefused(client.readContract({ ...hub, functionName: "isAuthorizedCaller", args: [address] })),
    unlessRefused(client.readContract({ ...hub, functionName: "decimals" })),
  ]);
  if (listed === undefined || decimals === undefined) return error(`${address} does not answer as a PriceHub.`, fix);
  return decimals === 18 ? undefined : error(`It has ${decimals} decimals.`, fix);
}

async function feedProblem(context: Context, address: Address, id: Hex, heartbeat: number): Promise<Problem> {
  const { client, network, now } = context;
  // Both reads are of one block, or an update between them would look like another layout.
  const blockNumber = await client.getBlockNumber();
  const account = network.contracts.PriceHubAdapter?.address ?? address;
  const read = { address, abi: iPriceHubAbi, args: [id], account, blockNumber } as const;
  const [word, plain] = await Promise.all([
    unlessRefused(client.readContract({ ...read, functionName: "fetchCompact" })),
    unlessRefused(client.readContract({ ...read, functionName: "fetch" })),
  ]);
  if (!word || !plain) return warning(`The hub refused to read ${id}.`, "Check the id, and the hub's whitelist.");
  if (plain.onchainTs === 0) return warning(`The hub has no price for ${id}.`, "Correct the id, or publish a price.");
  if (FeedCodec.pack(plain) !== FeedCodec.pack(FeedCodec.unpack(word))) {
    return error("Its compact word disagrees with fetch.", "Use another hub: the adapter cannot read this one.");
  }
  return staleness(now - Math.min(plain.aggregatedTs, plain.onchainTs), heartbeat);
}

export default { backend: "pricehub", diagnose } satisfies BackendChecks;
