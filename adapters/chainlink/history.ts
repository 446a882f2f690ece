import type { Address, PublicClient } from "viem";
import { OracleError } from "../../core/errors.js";
import { chainlinkTouchAdapterAbi } from "../../generated/abis.js";
import type { FeedReader } from "./rounds.js";

/** About 25 million gas a call. Where an endpoint allows less, the adapter gives fewer. */
const ROUNDS_A_CALL = 2000n;

export interface DatedAnswer {
  time: number;
  answer: bigint;
}

/** One phase of a feed, read forwards in time, a page of rounds at a time. */
export class PhaseHistory {
  /** The round in force at the moment that it has been moved to. */
  current?: DatedAnswer;
  #ahead: DatedAnswer[] = [];
  #position = 0;
  #nextNumber = 1n;
  #ended = false;

  private constructor(
    private readonly client: PublicClient,
    private readonly adapter: Address,
    private readonly phase: { feed: Address; id: number; isUptime: boolean },
  ) {}

  /** A phase's history from `time` on, read through `ChainlinkTouchAdapter` at `adapter`. */
  static async from(
    adapter: Address,
    feed: FeedReader,
    id: number,
    time: number,
    latest: Awaited<ReturnType<FeedReader["latest"]>>,
  ): Promise<PhaseHistory> {
    const history = new PhaseHistory(feed.client, adapter, { feed: feed.address, id, isUptime: feed.isUptime });
    const { round, isLast } = await feed.inForce(id, time, latest);
    history.current = round && { time: Number(round.time), answer: round.answer };
    history.#nextNumber = (round?.number ?? 0n) + 1n;
    history.#ended = isLast;
    return history;
  }

  /** Takes in every round up to `time`, and gives the time of the next one. Infinity if there is none. */
  async moveTo(time: number): Promise<number> {
    for (;;) {
      if (this.#position === this.#ahead.length && !this.#ended) await this.#readPage();
      const next = this.#ahead[this.#position];
      if (!next || next.time > time) return next?.time ?? Infinity;
      this.current = next;
      this.#position++;
    }
  }

  async #readPage(): Promise<void> {
    const [rounds, ended] = await this.client.readContract({
      address: this.adapter,
      abi: chainlinkTouchAdapterAbi,
      functionName: "roundsOf",
      args: [this.phase, this.#nextNumber, ROUNDS_A_CALL],
    });
    if (rounds.length === 0 && !ended)
      throw new OracleError("The endpoint allows too little gas to read a feed's rounds.");
    this.#ahead = rounds.map(({ time, answer }) => ({ time: Number(time), answer }));
    this.#position = 0;
    this.#nextNumber += BigInt(rounds.length);
    this.#ended = ended;
  }
}
