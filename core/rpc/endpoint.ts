import { createPublicClient, custom, numberToHex, type Hex, type PublicClient } from "viem";
import { LagError, isBusy, isLag, isRateLimit, retryAfterOf } from "./failures.js";
import { pause } from "./pause.js";
import { says } from "./reply.js";

export interface Request {
  method: string;
  params?: unknown[];
}

/** Milliseconds for which a request is tried again. It is over a block on Ethereum, for a node that is one behind. */
export const PATIENCE = 20_000;
/** Milliseconds after a block is seen until every node is taken to have it. */
const SPREAD = 120_000;

/** Where each method takes its block. */
const BLOCK_PARAMETER: Readonly<Record<string, number>> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

/** A request's parameters with `block` in place of "latest". Undefined if it does not read the latest block. */
export function pinTo(block: Hex, { method, params = [] }: Request): unknown[] | undefined {
  const place = BLOCK_PARAMETER[method];
  if (place === undefined || (params[place] ?? "latest") !== "latest") return undefined;
  return Object.assign([...params], { [place]: block });
}

/** A client that follows no ERC-3668 lookup, by which a stranger's contract could have us fetch any URL. */
export const clientOver = (
  source: Pick<PublicClient, "chain" | "pollingInterval">,
  request: (request: Request) => Promise<unknown>,
): PublicClient =>
  createPublicClient({
    chain: source.chain,
    pollingInterval: source.pollingInterval,
    transport: custom({ request }, { retryCount: 0 }),
    cacheTime: 0,
    ccipRead: false,
  });

/**
 * Reads through a caller's client, and waits out a rate limit or a node that is behind. After `expect`, it reads at a
 * stated block, so that a node which lacks that block fails where it would have answered "latest" from the past.
 */
export class Endpoint {
  readonly client: PublicClient;
  #floor = 0n;
  #floorUntil = 0;
  #head: Promise<unknown> | undefined;

  constructor(readonly source: PublicClient) {
    this.client = clientOver(source, (request) => this.#request(request));
  }

  /** From here on, reads are of this block or a later one. */
  expect(block: bigint): void {
    if (block < this.#floor && performance.now() <= this.#floorUntil) return;
    this.#floor = block;
    this.#floorUntil = performance.now() + SPREAD;
  }

  async #request(request: Request): Promise<unknown> {
    const deadline = performance.now() + PATIENCE;
    for (let delay = 25; ; delay = Math.min(delay * 2, 2000)) {
      try {
        return await this.#read(request);
      } catch (error) {
        // A gateway also fails a page of logs that is too wide, and the caller will ask for less.
        const passes = isLag(error) || (request.method === "eth_getLogs" ? isRateLimit(error) : isBusy(error));
        if (!passes || request.method.includes("_send") || performance.now() > deadline) throw error;
        await pause(Math.max(delay, retryAfterOf(error) * 1000));
      }
    }
  }

  async #read(request: Request): Promise<unknown> {
    const { method } = request;
    const readsLatest = method === "eth_blockNumber" || pinTo("0x", request);
    if (!readsLatest || performance.now() > this.#floorUntil) return this.#ask(request);

    const block = numberToHex(await this.#latest());
    if (method === "eth_blockNumber") return block;
    const result = await this.#ask({ method, params: pinTo(block, request) }).catch((error: unknown) => {
      if (method === "eth_estimateGas" && says(error, /too many (arg|param)/i)) return this.#ask(request);
      throw error;
    });
    if (result === null) throw new LagError(`The endpoint has not reached block ${BigInt(block)}.`);
    return result;
  }

  async #latest(): Promise<bigint> {
    this.#head ??= this.#ask({ method: "eth_blockNumber" }).finally(() => (this.#head = undefined));
    const head = BigInt((await this.#head) as Hex);
    if (head >= this.#floor) return head;
    // A development node may have been put back to a snapshot, and is the only kind that answers this.
    const node = (await this.#ask({ method: "hardhat_metadata", params: [] }).catch(() => undefined)) as
      { latestBlockNumber?: number } | undefined;
    if (Number(node?.latestBlockNumber) < this.#floor) this.#floor = head;
    return this.#floor;
  }

  #ask(request: Request): Promise<unknown> {
    return this.source.request(request as never);
  }
}

const endpoints = new WeakMap<PublicClient, Endpoint>();

/** The one `Endpoint` of a caller's client, so that each of our clients on it sees what the others have sent. */
export function endpointOf(source: PublicClient): Endpoint {
  const endpoint = endpoints.get(source) ?? new Endpoint(source);
  endpoints.set(source, endpoint).set(endpoint.client, endpoint);
  return endpoint;
}
