import { maxUint128, type Address, type Hex, type PublicClient, type TransactionReceipt } from "viem";
import { InputError, OracleError, UnconfirmedError } from "../errors.js";
import type { NetworkSettings } from "../networks/network.js";
import type { Endpoint } from "./endpoint.js";
import { isOutage, isUnanswered, retryAfterOf } from "./failures.js";
import { ceilingOf, feesFor, suggestTip, type Fees, type GasPrice } from "./fees.js";
import { pause } from "./pause.js";
import { findByNonce, receiptOf } from "./receipts.js";
import { says } from "./reply.js";
import { broadcast, type Delivery, type Flight, type Signer } from "./signer.js";

/** What a transaction may cost, and how long to wait for it. */
export interface SendOptions {
  /** The most to pay for gas, in wei. By default, the network's `maxFee`. */
  maxFeePerGas?: bigint;
  /** The tip to offer, in wei. By default, the endpoint's. It is raised if the endpoint refuses it. */
  maxPriorityFeePerGas?: bigint;
  /** Seconds to wait for a transaction to be mined: 180 by default. A Safe's owners may need days, or `Infinity`. */
  receiptTimeout?: number;
}

/** Where and as whom to send. */
export interface Route extends SendOptions {
  endpoint: Endpoint;
  signer: Signer;
  network: NetworkSettings;
  onHash?: Flight["onHash"];
}

export interface Payload {
  to?: Address;
  data: Hex;
  value?: bigint;
}

/** A transaction that has been sent, or may have been. `mined` gives its receipt, whether or not it reverted. */
export interface Submitted {
  hash: Hex;
  mined(): Promise<TransactionReceipt>;
}

/** Another transaction has our nonce, so ours was not mined and never can be. */
class NonceTakenError extends OracleError {
  override name = "NonceTakenError";

  constructor(hash: Hex) {
    super(`Transaction ${hash} took this one's nonce. Check that nothing else sends from the account, and try again.`);
  }
}

const GAS_MARGIN_PERCENT = 125n;
const DEFAULT_TIMEOUT = 180;
const NONCE_TRIES = 4;
const SALTS = 4096;
/** Errors in a row, other than outages, after which a wait is given up. */
const MAX_REFUSALS = 5;
/** Polls for a receipt between looks at whether the transaction was dropped or replaced. */
const POLLS_PER_CHECK = 5;
/** What a node says when it has not seen the account's last transaction mined. Another node may have taken ours. */
const BEHIND = /nonce.*too ?high|nonce gap|in-flight transaction limit/i;

/**
 * Gas added to each limit, so that no two calls are signed alike. A node that is behind can lead us to sign the
 * account's last transaction over again, and we would take its receipt for ours.
 */
let salt = Math.floor(Math.random() * SALTS);

export function checkSendOptions({ maxFeePerGas, maxPriorityFeePerGas, receiptTimeout }: SendOptions): void {
  for (const [name, fee] of Object.entries({ maxFeePerGas, maxPriorityFeePerGas })) {
    if (fee !== undefined && (typeof fee !== "bigint" || fee < 0n)) {
      throw new InputError(`${name} must be a bigint, in wei, and not negative. It is ${fee}.`);
    }
  }
  if (receiptTimeout !== undefined && !(typeof receiptTimeout === "number" && receiptTimeout > 0)) {
    throw new InputError(`receiptTimeout must be a number of seconds above zero. It is ${receiptTimeout}.`);
  }
}

/** Runs `work` afresh if its transaction lost its nonce, since what it read came before the one that won. */
export async function withFreshNonce<result>(work: () => Promise<result>): Promise<result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof NonceTakenError) || tries === NONCE_TRIES) throw error;
    }
  }
}

/** Estimates, prices and sends a transaction. If it may be on its way, the only error is `UnconfirmedError`. */
export async function submit(route: Route, { to, data, value = 0n }: Payload): Promise<Submitted> {
  const { endpoint, signer } = route;
  const { client, source } = endpoint;
  const { address } = signer;
  // The state, and the block, can differ by the time it is mined. Gas that is not used is not paid for.
  const estimate = await client.estimateGas({ account: address, to, data, value, prepare: false });
  const request = { to, data, value, gas: (estimate * GAS_MARGIN_PERCENT) / 100n };
  if (!signer.sign) return submitToWallet(route, request);

  const [{ price, fees, legacy }, ...counts] = await Promise.all([
    readFees(route),
    client.getTransactionCount({ address }),
    client.getTransactionCount({ address, blockTag: "pending" }),
  ]);
  const nonce = Math.max(...counts);
  const gas = request.gas + BigInt(salt++ % SALTS);
  const flight: Flight = { transaction: { ...request, ...fees, gas, legacy, nonce }, hashes: [], onHash: route.onHash };

  let delivery = await broadcast(source, signer, flight, price).catch((error: unknown): Delivery => {
    if (!says(error, BEHIND)) throw error;
    return "lost";
  });
  async function check(): Promise<undefined> {
    const winner = await findByNonce(source, address, nonce);
    if (winner && delivery !== "taken" && !flight.hashes.includes(winner.hash)) {
      endpoint.expect(winner.blockNumber);
      throw new NonceTakenError(winner.hash);
    }
    if (winner) follow(flight.hashes, request, winner);
    // The pool may have dropped it, or never had it. The nonce is the same, so it cannot be mined twice.
    else if ((await broadcast(source, signer, flight, price).catch(() => delivery)) === "taken") delivery = "taken";
  }
  const mined = (): Promise<TransactionReceipt> => wait(route, flight.hashes, check);
  if (delivery !== "occupied") return { hash: flight.hashes.at(-1) as Hex, mined };
  const receipt = await mined();
  return { hash: receipt.transactionHash, mined: async () => receipt };
}

async function readFees(route: Route): Promise<{ price: GasPrice; fees: Fees; legacy: boolean }> {
  const { client } = route.endpoint;
  const [{ baseFeePerGas }, tip] = await Promise.all([
    client.getBlock(),
    route.maxPriorityFeePerGas ?? suggestTip(client),
  ]);
  const price = { baseFee: baseFeePerGas ?? 0n, ceiling: route.maxFeePerGas ?? ceilingOf(route.network) ?? maxUint128 };
  return { price, fees: feesFor(price, tip), legacy: baseFeePerGas === null };
}

/** A wallet that keeps its key chooses the nonce, and the fees unless the caller did. It is never asked twice. */
async function submitToWallet(route: Route, request: Payload & { gas: bigint }): Promise<Submitted> {
  const { wallet, account, address } = route.signer;
  const { source } = route.endpoint;
  const priced = (route.maxFeePerGas ?? route.maxPriorityFeePerGas) !== undefined;
  const fees = priced ? (await readFees(route)).fees : {};
  const hash = await wallet
    .sendTransaction({ ...request, ...fees, account, chain: wallet.chain ?? null })
    .catch((cause: unknown) => {
      if (!isUnanswered(cause)) throw cause;
      const cure = `Look at the transactions of ${address} before you try again.`;
      throw new UnconfirmedError(`The wallet may have sent it, but gave no hash. ${cure}`, undefined, { cause });
    });

  route.onHash?.(hash);
  const hashes = [hash];
  let sent: { from: Address; nonce: number; to: Address | null; input: Hex; value: bigint } | undefined;
  async function check(): Promise<TransactionReceipt | undefined> {
    sent ??= await source.getTransaction({ hash }).catch(() => undefined);
    // A Safe's hash is its own, which no node knows.
    if (!sent) return receiptOf(wallet as unknown as PublicClient, hashes).catch(() => undefined);
    const winner = await findByNonce(source, sent.from, sent.nonce);
    if (winner) follow(hashes, { ...sent, to: sent.to ?? undefined, data: sent.input }, winner);
    return undefined;
  }
  return { hash, mined: () => wait(route, hashes, check) };
}

class ReplacedError extends OracleError {}

/** Waits on `winner` too if it is the same call at another price, as a wallet's "speed up" makes. */
function follow(
  hashes: Hex[],
  { to, data, value }: Payload,
  winner: { hash: Hex; to: Address | null; input: Hex; value: bigint },
): void {
  if (hashes.includes(winner.hash)) return;
  const isSame = winner.to?.toLowerCase() === to?.toLowerCase() && winner.input === data && winner.value === value;
  if (!isSame) throw new ReplacedError(`Transaction ${hashes.at(-1)} was replaced by another, ${winner.hash}.`);
  hashes.push(winner.hash);
}

async function wait(
  { endpoint, network, receiptTimeout = DEFAULT_TIMEOUT }: Route,
  hashes: readonly Hex[],
  check: () => Promise<TransactionReceipt | undefined>,
): Promise<TransactionReceipt> {
  const deadline = performance.now() + receiptTimeout * 1000;
  const interval = Math.min(endpoint.source.pollingInterval, network.blockTime * 1000);
  let cause: unknown;
  // A local node mines within moments, so the first polls come quickly.
  for (let polls = 0, refusals = 0; refusals < MAX_REFUSALS; polls++) {
    try {
      const receipt =
        (await receiptOf(endpoint.source, hashes)) ?? (polls % POLLS_PER_CHECK === 2 ? await check() : undefined);
      if (receipt) {
        endpoint.expect(receipt.blockNumber);
        return receipt;
      }
      [cause, refusals] = [undefined, 0];
    } catch (error) {
      if (error instanceof NonceTakenError || error instanceof ReplacedError) throw error;
      cause = error;
      if (!isOutage(error) && polls >= POLLS_PER_CHECK) refusals++;
    }
    const left = deadline - performance.now();
    if (left <= 0) break;
    await pause(Math.min(left, Math.max(Math.min(2 * 4 ** polls, interval), retryAfterOf(cause) * 1000)));
  }
  throw unconfirmed(hashes.at(-1), cause);
}

/** The error for a transaction of which we have no news. */
export function unconfirmed(hash: Hex | undefined, cause?: unknown): UnconfirmedError {
  const cure = "It may have been mined, or may be yet: look it up before you try again.";
  return new UnconfirmedError(`The outcome of ${hash ? `transaction ${hash}` : "it"} is unknown. ${cure}`, hash, {
    cause,
  });
}
