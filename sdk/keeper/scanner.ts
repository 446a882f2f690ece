import { BlockNotFoundError, type Hex, type PublicClient } from "viem";
import { InputError, MissingLogsError } from "../../core/errors.js";
import { prunedMessage, rawLogPages, type MinedLog } from "../../core/rpc/logs.js";
import type { QuestionIndex } from "./question-index.js";
import { LagError } from "../../core/rpc/failures.js";
import type { LogProcessor } from "./log-processor.js";
import type { Settings } from "./settings.js";
import type { Head, Mark, Report } from "./types.js";

/** How far the logs have been read. */
export interface Position {
  /** The hash of the block in which the first adapter was deployed. It tells two local chains apart. */
  origin?: Hex;
  /** Blocks up to here were read when they were old, and are not read again. */
  firm?: Mark;
  /** Blocks up to here were read at least once. */
  tip?: Mark;
}

/** A block is young, and may be replaced or be unknown to some of an endpoint's nodes, until it is both. */
const OLD = { blocks: 64, seconds: 15 * 60 };
const MAX_OVERLAP = 128;
const MAX_STRIDE = 32;
const PAGES_PER_STRETCH = 20n;
/** In pages longer than this, the oracles' unwanted logs cost more than a query of their own. */
const SHORT_PAGE = 1000;

export async function readHead(client: PublicClient): Promise<Head> {
  const { number, hash, parentHash, timestamp, baseFeePerGas } = await client.getBlock();
  return { number, hash, parentHash, time: Number(timestamp), baseFee: baseFeePerGas ?? 0n };
}

/**
 * Keeps the index level with the chain. A node that has not seen a block reports no logs in it and no error, so an
 * empty answer about young blocks is never trusted: the newest are read again each round, and all once more when old.
 */
export class Scanner {
  position: Position = {};
  readonly #client: PublicClient;
  readonly #questions: QuestionIndex;
  readonly #logProcessor: LogProcessor;
  readonly #report: Report;
  readonly #start: bigint;
  readonly #fromBlock: bigint;
  /** Whether a whole scan must come upon the logs of the market's creation. */
  readonly #coversMarket: boolean;
  readonly #range: number;
  readonly #depth: bigint;
  readonly #overlap: bigint;
  readonly #stride: bigint;
  /** Logs in young blocks that have been taken, each with its block. */
  readonly #seen = new Map<string, bigint>();
  /** The blocks that this catching up has skipped. */
  #pruned: { from: bigint; to: bigint } | undefined;

  constructor(
    client: PublicClient,
    { network, adapters, fromBlock }: Settings,
    questions: QuestionIndex,
    logProcessor: LogProcessor,
    report: Report,
  ) {
    [this.#client, this.#questions, this.#logProcessor, this.#report] = [client, questions, logProcessor, report];
    const deployed = [...adapters.values()].map(({ block }) => block).reduce((a, b) => (a < b ? a : b));
    this.#fromBlock = fromBlock ?? 0n;
    this.#start = this.#fromBlock > deployed ? this.#fromBlock : deployed;
    const market = network.contracts.ValoraMarket;
    this.#coversMarket = market !== undefined && market.block >= this.#start;
    this.#range = network.logRange;
    this.#depth = BigInt(Math.max(OLD.blocks, Math.ceil(OLD.seconds / network.blockTime)));
    this.#overlap = BigInt(Math.min(MAX_OVERLAP, Math.floor(network.logRange / 2)));
    this.#stride = BigInt(Math.min(MAX_STRIDE, Math.ceil(network.logRange / 2)));
  }

  get firm(): bigint {
    return this.position.firm?.number ?? this.#start - 1n;
  }

  /** Reads up to `head`. `onStretch` runs whenever the place is worth saving. */
  async catchUp(head: Head, signal: AbortSignal | undefined, onStretch: () => Promise<void>): Promise<void> {
    if (this.#fromBlock > head.number) {
      throw new InputError(`The keeper cannot start from block ${this.#fromBlock}: the latest is ${head.number}.`);
    }
    await this.#followReorg(head);
    this.#pruned = undefined;
    // On a first scan no question has been read yet, so there is nothing for an oracle's log to wake.
    const first = !this.position.tip;
    this.position.origin ??= (await this.#markAt(this.#start)).hash;

    const old = head.number - this.#depth;
    while (old - this.firm >= this.#stride) {
      const furthest = this.firm + BigInt(this.#range) * PAGES_PER_STRETCH;
      const end = furthest < old ? furthest : old;
      if (!(await this.#read(this.firm + 1n, end, first, signal))) return;
      // Asked after the logs, so that it fails if they came from an endpoint that has not got this far.
      const firm = (this.position.firm = await this.#markAt(end));
      if ((this.position.tip?.number ?? -1n) < end) this.position.tip = firm;
      for (const [key, block] of this.#seen) if (block <= end) this.#seen.delete(key);
      if (end === old) break;
      const message = `Read up to block ${end} of ${head.number}.`;
      this.#report({ level: "info", event: "scanning", block: end, message });
      await onStretch();
    }

    const again = (this.position.tip?.number ?? -1n) - this.#overlap;
    if (!(await this.#read((again > this.firm ? again : this.firm) + 1n, head.number, first, signal))) return;
    this.#reportPruned(head, first);
    this.position.tip = { number: head.number, hash: head.hash, time: head.time };
  }

  #reportPruned(head: Head, first: boolean): void {
    const pruned = this.#pruned && prunedMessage(this.#pruned.from, this.#pruned.to);
    if (this.#pruned?.to === head.number) throw new MissingLogsError(pruned);
    const silent = first && this.#coversMarket && !this.#logProcessor.sawMarketCreated;
    if (!pruned && !silent) return;
    const found = pruned ?? "The endpoint gave no log of the market's creation. Use one that keeps old logs.";
    const message = `${found} Old questions with no market go unserved, until the cache is rebuilt on such an endpoint.`;
    this.#report({ level: "warn", event: "scanning", block: head.number, message });
  }

  /** Takes the logs that have not been taken, from a query or from one of our own receipts. */
  async take(logs: readonly MinedLog[], recall = true): Promise<void> {
    const keyOf = ({ blockHash, logIndex }: MinedLog): string => `${blockHash}:${logIndex}`;
    const fresh = logs.filter((log) => !this.#seen.has(keyOf(log)));
    await this.#logProcessor.take(fresh, { recall });
    for (const log of fresh) this.#seen.set(keyOf(log), log.blockNumber);
  }

  /** False if it was stopped. */
  async #read(fromBlock: bigint, toBlock: bigint, first: boolean, signal?: AbortSignal): Promise<boolean> {
    const { ours, upstream } = this.#logProcessor;
    const short = this.#range <= SHORT_PAGE || toBlock - fromBlock < SHORT_PAGE;
    const both = short ? [{ address: [...ours, ...upstream.address] }] : [{ address: ours }, upstream];
    const onPruned = (from: bigint, to: bigint): void => void (this.#pruned = { from: this.#pruned?.from ?? from, to });
    const span = { fromBlock, toBlock, range: this.#range, onPruned };
    for (const filter of first ? [{ address: ours }] : both) {
      for await (const { logs } of rawLogPages(this.#client, { ...filter, ...span })) {
        await this.take(logs, !first);
        if (signal?.aborted) return false;
      }
    }
    return true;
  }

  async #followReorg(head: Head): Promise<void> {
    const { origin, firm, tip } = this.position;
    if (!tip || head.hash === tip.hash || head.parentHash === tip.hash) return;
    if (head.number > tip.number && (await this.#markAt(tip.number)).hash === tip.hash) return;

    const sameChain = (await this.#markAt(this.#start)).hash === origin;
    // An ancestor of the tip cannot be newer than the tip.
    if (sameChain && head.number < tip.number && head.time <= tip.time) {
      throw new LagError(`The endpoint is at block ${head.number}, behind block ${tip.number}, which was read before.`);
    }
    const stands =
      sameChain && firm && firm.number <= head.number && (await this.#markAt(firm.number)).hash === firm.hash;
    this.position = stands ? { origin, firm, tip: firm } : {};
    this.#questions.rewind(stands ? firm.number : -1n);
    this.#seen.clear();
    const message = `Block ${tip.number} has been replaced. Reading again from block ${this.firm + 1n}.`;
    this.#report({ level: "warn", event: "reorg", block: tip.number, message });
  }

  async #markAt(blockNumber: bigint): Promise<Mark> {
    try {
      const { hash, timestamp } = await this.#client.getBlock({ blockNumber });
      return { number: blockNumber, hash, time: Number(timestamp) };
    } catch (error) {
      throw error instanceof BlockNotFoundError ? new LagError(`The endpoint has no block ${blockNumber}.`) : error;
    }
  }
}
