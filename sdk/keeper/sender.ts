import {
  TransactionReceiptNotFoundError,
  formatGwei,
  type Hex,
  type PublicClient,
  type TransactionReceipt,
} from "viem";
import { OracleError } from "../../core/errors.js";
import { isOutage } from "../../core/rpc/failures.js";
import { says } from "../../core/rpc/reply.js";
import type { Job } from "./backoff.js";
import type { SpendTracker } from "./spend-tracker.js";
import { pause } from "../../core/rpc/pause.js";
import { readHead } from "./scanner.js";
import type { Settings } from "./settings.js";
import { feesFor, isUnderpriced, raise, type Signer, type Transaction } from "../../core/rpc/signer.js";
import type { Head, Report } from "./types.js";

/** A nonce that we are waiting on. */
interface Flight {
  job: Job;
  transaction: Transaction;
  /** Any of them may be the one that is mined. */
  hashes: Hex[];
  /** The chain time at which its cost was set aside, and the block at which it was last broadcast. */
  time: number;
  block: bigint;
  atCeiling?: boolean;
}

/** With no receipt, the transaction is gone and its step should be looked at afresh. */
export type OnLanding = (job: Job, receipt: TransactionReceipt | undefined) => void;

const MAX_IN_FLIGHT = 64;
const PATIENCE = { blocks: 3, seconds: 20 };
/** How long one round waits with nothing mined, in times the patience. */
const WAITS = 4;

/** Sends steps on consecutive nonces, and sees each one mined. */
export class Sender {
  readonly #client: PublicClient;
  readonly #signer: Signer;
  readonly #settings: Settings;
  readonly #spendTracker: SpendTracker;
  readonly #report: Report;
  readonly #patience: number;
  /** In the order of their nonces. */
  #flights: Flight[] = [];
  #next: { nonce: number; tip: bigint } | undefined;

  constructor(client: PublicClient, signer: Signer, settings: Settings, spendTracker: SpendTracker, report: Report) {
    [this.#client, this.#signer, this.#settings, this.#spendTracker] = [client, signer, settings, spendTracker];
    this.#report = report;
    this.#patience = Math.max(PATIENCE.blocks, Math.ceil(PATIENCE.seconds / settings.network.blockTime));
  }

  get jobs(): Job[] {
    return this.#flights.map(({ job }) => job);
  }

  get full(): boolean {
    return this.#flights.length >= MAX_IN_FLIGHT;
  }

  /** If it throws, the nonce is free for the next step. */
  async send(job: Job, gas: bigint, head: Head): Promise<void> {
    const ceiling = this.#settings.budget.maxFeePerGas;
    if (head.baseFee > ceiling) {
      throw new OracleError(`Gas costs ${formatGwei(head.baseFee)} gwei, above the ceiling of ${formatGwei(ceiling)}.`);
    }
    const { address: to, value = 0n } = job.step.call;
    const { nonce, tip } = (this.#next ??= await this.#prepare());
    let transaction = { to, data: job.data, value, gas, nonce, ...feesFor(head.baseFee, tip, ceiling) };
    while (this.#flights.some((flight) => flight.transaction.nonce === transaction.nonce)) transaction.nonce++;

    for (;;) {
      try {
        const hashes = [await this.#signer.broadcast(transaction)];
        this.#flights.push({ job, transaction, hashes, time: head.time, block: head.number });
        this.#flights.sort((a, b) => a.transaction.nonce - b.transaction.nonce);
        this.#spendTracker.add({ gas, value }, head.time);
        this.#next = { nonce: transaction.nonce + 1, tip };
        return;
      } catch (error) {
        this.#next = undefined;
        const higher = isUnderpriced(error) && raise(transaction, head.baseFee, ceiling);
        const free = says(error, /nonce/i) ? await this.#minedCount() : 0;
        if (higher) transaction = { ...transaction, ...higher };
        else if (free > transaction.nonce) transaction.nonce = free;
        else throw error;
      }
    }
  }

  /** Waits until all are mined, replacing those that lag. Gives up, keeping them, if it can do no more for now. */
  async drain(onLanding: OnLanding, signal?: AbortSignal): Promise<void> {
    this.#next = undefined;
    const longest = this.#patience * WAITS * this.#settings.network.blockTime * 1000;
    const interval = Math.min(this.#client.pollingInterval, this.#settings.network.blockTime * 1000);
    // A local node mines within moments, so the first polls come quickly.
    for (let delay = 2, waited = 0; ; delay = Math.min(delay * 4, interval)) {
      const before = this.#flights.length;
      await this.#collect(onLanding);
      if (this.#flights.length < before) waited = 0;
      if (this.#flights.length === 0 || signal?.aborted || waited >= longest) return;
      if (delay >= interval) {
        await this.#hasten(onLanding);
        if (this.#flights[0]?.atCeiling ?? true) return;
      }
      await pause(delay, signal);
      waited += delay;
    }
  }

  /**
   * The nonce is that of mined transactions, not pending ones: whatever an earlier run left stuck in the pool is then
   * replaced, where it would have held up everything behind it.
   */
  async #prepare(): Promise<{ nonce: number; tip: bigint }> {
    const tip = this.#client.request({ method: "eth_maxPriorityFeePerGas" }).then(BigInt, (error: unknown) => {
      if (isOutage(error)) throw error;
      return this.#client.estimateMaxPriorityFeePerGas();
    });
    const [nonce, suggested] = await Promise.all([this.#minedCount(), tip]);
    return { nonce, tip: suggested };
  }

  #minedCount(): Promise<number> {
    return this.#client.getTransactionCount({ address: this.#signer.address });
  }

  async #collect(onLanding: OnLanding): Promise<void> {
    for (const flight of [...this.#flights]) {
      const receipt = await this.#receiptOf(flight);
      if (!receipt) return;
      this.#land(flight, receipt, onLanding);
    }
  }

  async #receiptOf({ hashes }: Flight): Promise<TransactionReceipt | undefined> {
    for (const hash of hashes.toReversed()) {
      try {
        return await this.#client.getTransactionReceipt({ hash });
      } catch (error) {
        if (!(error instanceof TransactionReceiptNotFoundError) && !says(error, /indexing/i)) throw error;
      }
    }
    return undefined;
  }

  #land(flight: Flight, receipt: TransactionReceipt | undefined, onLanding: OnLanding): void {
    this.#flights = this.#flights.filter((other) => other !== flight);
    const { gas, value } = flight.transaction;
    // Without a receipt we cannot know that nothing was spent, so the whole cost stands.
    if (receipt) {
      this.#spendTracker.add(
        { gas: receipt.gasUsed - gas, value: receipt.status === "success" ? 0n : -value },
        flight.time,
      );
    }
    onLanding(flight.job, receipt);
  }

  async #hasten(onLanding: OnLanding): Promise<void> {
    const head = await readHead(this.#client);
    const late = this.#flights.filter(({ block }) => head.number - block >= this.#patience);
    if (late.length === 0) return;

    const count = await this.#minedCount();
    // A reorg can take away the nonce below ours, and then none of ours will ever be mined.
    const stranded = this.#flights.every(({ transaction }) => transaction.nonce > count);
    for (const flight of late) {
      if (stranded || flight.transaction.nonce < count) this.#land(flight, await this.#receiptOf(flight), onLanding);
      else await this.#replace(flight, head);
    }
  }

  async #replace(flight: Flight, head: Head): Promise<void> {
    const higher = raise(flight.transaction, head.baseFee, this.#settings.budget.maxFeePerGas);
    Object.assign(flight, {
      transaction: { ...flight.transaction, ...higher },
      block: head.number,
      atCeiling: !higher,
    });
    // At the ceiling it is broadcast as it is, in case the pool has dropped it. A refusal leaves the old one standing.
    const hash = await this.#signer.broadcast(flight.transaction).catch(() => undefined);
    if (!hash || flight.hashes.includes(hash)) return;
    flight.hashes.push(hash);

    const { entry, backend, step } = flight.job;
    const { maxFeePerGas } = flight.transaction;
    const message = `Raised the fee to ${formatGwei(maxFeePerGas)} gwei to ${step.action} ${entry.id}.`;
    const info = { id: entry.id, backend, action: step.action, hash, maxFeePerGas };
    this.#report({ level: "warn", event: "replaced", ...info, message });
  }
}
