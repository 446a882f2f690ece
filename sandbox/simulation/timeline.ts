import { OracleError } from "../../core/errors.js";
import type { LocalChain } from "../../adapters/kit/local-chain.js";
import type { TimelineEntry } from "./report.js";

/** Writes down what is done on a chain, when, and for how much gas. */
export class Timeline {
  readonly entries: TimelineEntry[] = [];

  constructor(
    private readonly chain: LocalChain,
    private readonly endsAt: number,
  ) {}

  async add(entry: Omit<TimelineEntry, "at">): Promise<void> {
    this.entries.push({ at: (await this.chain.now()) - this.endsAt, ...entry });
  }

  /** Runs `act`, which says what it did. */
  async record(who: string, act: () => Promise<string>): Promise<void> {
    const { client } = this.chain;
    const before = await client.getBlockNumber();
    const what = await act();
    let gas = 0n;
    for (let blockNumber = await client.getBlockNumber(); blockNumber > before; blockNumber--) {
      gas += (await client.getBlock({ blockNumber })).gasUsed;
    }
    await this.add({ who, what, gas });
  }

  /** As `record`, for something that a contract or an oracle may refuse: that is a result too. */
  async attempt(who: string, intent: string, act: () => Promise<string>): Promise<void> {
    try {
      await this.record(who, act);
    } catch (error) {
      if (!(error instanceof OracleError)) throw error;
      await this.add({ who, what: `tries to ${intent}`, gas: 0n, refused: error.message });
    }
  }
}
