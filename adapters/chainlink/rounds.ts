import { encodeErrorResult, parseAbi, type Address, type Hex, type PublicClient } from "viem";
import { contractFailureOf } from "../kit/prices/requests.js";
import { searchBack, searchUp } from "../kit/prices/search.js";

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

export interface InForce {
  /** Absent if the phase had no round by then. */
  round?: Round;
  /** The phase has no later round, as yet. */
  isLast: boolean;
}

export const roundId = (phase: number, number: bigint): bigint => (BigInt(phase) << 64n) | number;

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
    const args = [roundId(phase, number)] as const;
    return this.#round(
      this.client.readContract({ address: this.address, abi: feedAbi, functionName: "getRoundData", args }),
    );
  }

  /** The phase's last round at or before `time`. With `latest` in that phase, a recent one takes only a few calls. */
  async inForce(phase: number, time: number, latest: Round | undefined): Promise<InForce> {
    const known = new Map<bigint, Round | undefined>(latest?.phase === phase ? [[latest.number, latest]] : []);
    const isBy = async (number: bigint): Promise<boolean> => {
      if (!known.has(number)) known.set(number, await this.round(phase, number));
      const round = known.get(number);
      return round !== undefined && round.time <= time;
    };
    const startsFromEnd = latest?.phase === phase && latest.number < ROUND_LIMIT;
    let number = startsFromEnd ? await searchBack(0n, latest.number, isBy) : undefined;
    // A Flux round that timed out exists, but is never the latest.
    if (number === undefined || (await isBy(number + 1n))) number = await searchUp(ROUND_LIMIT, isBy);
    const round = known.get(number);
    return { round: round && { ...round, number }, isLast: !known.get(number + 1n) };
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
