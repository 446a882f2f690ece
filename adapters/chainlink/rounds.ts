import { concat, encodeErrorResult, numberToHex, parseAbi, type Address, type Hex, type PublicClient } from "viem";
import { contractFailureOf } from "../kit/prices/requests.js";
import { searchBack, searchUp } from "../kit/prices/search.js";
import { HOUR } from "../../core/question.js";
import type { ChainlinkLeg, ChainlinkTerms } from "./terms.js";

export const feedAbi = parseAbi([
  "function getRoundData(uint80) view returns (uint80, int256 answer, uint256 startedAt, uint256 updatedAt, uint80)",
  "function latestRoundData() view returns (uint80, int256 answer, uint256 startedAt, uint256 updatedAt, uint80)",
  "function phaseId() view returns (uint16)",
  "function phaseAggregators(uint16) view returns (address)",
  "function decimals() view returns (uint8)",
  "function description() view returns (string)",
  "error Error(string)",
  "error NoDataPresent()",
]);

const ROUND_LIMIT = 2n ** 32n;
/** Far more changes of aggregator than a question lives through. A fake feed could claim 65,535. */
const MOST_PHASES = 32;
const MISSING: readonly Hex[] = [
  encodeErrorResult({ abi: feedAbi, errorName: "Error", args: ["No data present"] }),
  encodeErrorResult({ abi: feedAbi, errorName: "NoDataPresent" }),
];

interface Round {
  phase: number;
  number: bigint;
  answer: bigint;
  /** Zero for a round that does not exist. */
  time: bigint;
}

/** Reads one proxy's rounds as the `Rounds` library does. */
export class FeedReader {
  constructor(
    readonly client: PublicClient,
    readonly address: Address,
    readonly isUptime = false,
  ) {}

  phaseId(): Promise<number> {
    return this.client.readContract({ address: this.address, abi: feedAbi, functionName: "phaseId" });
  }

  async decimalsOf(phase: number): Promise<number> {
    const { client, address } = this;
    const aggregator = await client.readContract({
      address,
      abi: feedAbi,
      functionName: "phaseAggregators",
      args: [phase],
    });
    return client.readContract({ address: aggregator, abi: feedAbi, functionName: "decimals" });
  }

  /** Undefined if the present phase has no round yet. */
  latest(): Promise<Round | undefined> {
    return this.#round(
      this.client.readContract({ address: this.address, abi: feedAbi, functionName: "latestRoundData" }),
    );
  }

  round(phase: number, number: bigint): Promise<Round | undefined> {
    const args = [(BigInt(phase) << 64n) | number] as const;
    return this.#round(
      this.client.readContract({ address: this.address, abi: feedAbi, functionName: "getRoundData", args }),
    );
  }

  /** The phase's last round at or before `time`. With `latest` in that phase, a recent one takes only a few calls. */
  async inForce(phase: number, time: number, latest: Round | undefined): Promise<Round | undefined> {
    let found: Round | undefined;
    const isBy = async (number: bigint): Promise<boolean> => {
      const round = latest?.phase === phase && latest.number === number ? latest : await this.round(phase, number);
      if (!round || round.time > time) return false;
      // Each round that passes is later than the last that did.
      found = { ...round, number };
      return true;
    };
    const startsFromEnd = latest?.phase === phase && latest.number < ROUND_LIMIT;
    await (startsFromEnd ? searchBack(0n, latest.number, isBy) : searchUp(ROUND_LIMIT, isBy));
    return found;
  }

  async #round(request: Promise<readonly [bigint, bigint, bigint, bigint, bigint]>): Promise<Round | undefined> {
    try {
      const [id, answer, startedAt, updatedAt] = await request;
      const time = this.isUptime ? startedAt : updatedAt;
      return time === 0n ? undefined : { phase: Number(id >> 64n), number: BigInt.asUintN(64, id), answer, time };
    } catch (error) {
      if (MISSING.some((missing) => missing === contractFailureOf(error))) return undefined;
      throw error;
    }
  }
}

/** The round numbers that the adapter will ask for, in its order, ending where it will know the outcome. */
export async function findProof(
  client: PublicClient,
  sequencer: Address | undefined,
  terms: ChainlinkTerms,
  time: number,
): Promise<Hex> {
  const numbers: bigint[] = [];
  let goesOn =
    !sequencer || (await proveUp(new FeedReader(client, sequencer, true), terms.sequencerPhase, time, numbers));
  for (const leg of terms.legs) goesOn &&= await proveLeg(new FeedReader(client, leg.feed), leg, time, numbers);
  return concat(numbers.map((number) => numberToHex(number, { size: 4 })));
}

async function proveUp(feed: FeedReader, pinned: number, time: number, numbers: bigint[]): Promise<boolean> {
  const latest = await feed.latest();
  const current = latest?.phase ?? (await feed.phaseId());
  for (let phase = current; phase >= Math.min(pinned, current); phase--) {
    const round = await feed.inForce(phase, time, latest);
    numbers.push(round?.number ?? 0n);
    if (round) return round.answer === 0n && round.time <= time - HOUR;
  }
  return false;
}

async function proveLeg(feed: FeedReader, leg: ChainlinkLeg, time: number, numbers: bigint[]): Promise<boolean> {
  const latest = await feed.latest();
  const current = latest?.phase ?? (await feed.phaseId());
  const last = Math.min(Math.max(current, leg.phase), leg.phase + MOST_PHASES);
  for (let phase = leg.phase; phase <= last; phase++) {
    const round = await feed.inForce(phase, time, latest);
    numbers.push(round?.number ?? 0n);
    if (round && round.time >= time - leg.maxAge) {
      return round.answer > 0n && (phase === leg.phase || (await feed.decimalsOf(phase)) <= 36);
    }
  }
  return false;
}
