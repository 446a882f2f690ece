import { numberToHex, type Hex, type PublicClient, type ReadContractParameters } from "viem";
import { Batcher } from "./batch.js";
import { clientOver, pinTo, type Request } from "./endpoint.js";
import { LagError, isOutage } from "./failures.js";

interface Block {
  number: bigint;
  hash: Hex;
}

const MAX_IN_FLIGHT = 8;

/**
 * The chain as of one block, for definitions to read. Their decisions then rest on one state, and a node that has not seen
 * that block fails a read, where it would have answered "latest" from the past.
 */
export class PinnedClient {
  readonly client: PublicClient;
  readonly #source: PublicClient;
  readonly #batcher: Batcher;
  readonly #known = new Map<string, Promise<unknown>>();
  readonly #waiting: (() => void)[] = [];
  #inFlight = 0;
  #head: Block | undefined;

  constructor(source: PublicClient) {
    this.#source = source;
    const pinned = clientOver(source, (request) => this.#request(request));
    this.#batcher = new Batcher(pinned);
    const readContract = (parameters: ReadContractParameters): Promise<unknown> => this.#batcher.read(parameters);
    this.client = { ...pinned, readContract } as PublicClient;
  }

  moveTo(head: Block): void {
    this.#head = head;
    this.#known.clear();
    this.#batcher.forget();
  }

  async #request({ method, params = [] }: Request): Promise<unknown> {
    const head = this.#head;
    if (!head) throw new Error("The pinned client has no block yet.");
    const number = numberToHex(head.number);
    if (method === "eth_blockNumber") return number;
    const pin = (block: unknown): unknown => (block === undefined || block === "latest" ? number : block);

    if (method === "eth_getLogs") {
      const filter = params[0] as Record<string, unknown>;
      const span = filter.blockHash ? {} : { fromBlock: pin(filter.fromBlock), toBlock: pin(filter.toBlock) };
      const logs = await this.#once(method, [{ ...filter, ...span }]);
      await this.#expectLogsOf(head, filter.address);
      return logs;
    }
    return this.#once(method, pinTo(number, { method, params }) ?? params);
  }

  /** By number, a block that a node lacks has no logs. By hash, it is an error. */
  async #expectLogsOf({ number, hash }: Block, address: unknown): Promise<void> {
    try {
      await this.#once("eth_getLogs", [{ address, blockHash: hash }]);
    } catch (error) {
      const unsupported = /not supported|unsupported|unknown field|invalid (argument|param)/i;
      if (isOutage(error) || !unsupported.test((error as { details?: string }).details ?? "")) {
        throw new LagError(`The endpoint could not give the logs of block ${number}.`, { cause: error });
      }
    }
  }

  #once(method: string, params: unknown[]): Promise<unknown> {
    const key = method + JSON.stringify(params);
    const result = this.#known.get(key) ?? this.#inTurn(() => this.#source.request({ method, params } as never));
    this.#known.set(key, result);
    return result;
  }

  /** Hundreds of questions are read at once, and what cannot be batched must not all reach the endpoint at once. */
  async #inTurn(work: () => Promise<unknown>): Promise<unknown> {
    if (this.#inFlight < MAX_IN_FLIGHT) this.#inFlight++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#inFlight--;
    }
  }
}
