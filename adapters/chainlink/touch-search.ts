import type { Address, PublicClient } from "viem";
import { holds } from "../../core/condition.js";
import { HOUR } from "../../core/question.js";
import { PhaseHistory, type DatedAnswer } from "./history.js";
import { MOST_PHASES } from "./proof.js";
import { FeedReader } from "./rounds.js";
import type { ChainlinkLeg, ChainlinkTerms } from "./terms.js";

const SEQUENCER_GRACE = HOUR;

interface Source {
  client: PublicClient;
  adapter: Address;
  sequencer?: Address;
}

interface Reading {
  round: DatedAnswer;
  decimals: number;
}

/** A feed's phases, from the pinned one to the present one. */
async function phasesOf(adapter: Address, feed: FeedReader, pinned: number, time: number): Promise<PhaseHistory[]> {
  const latest = await feed.latest();
  const count = Math.min(Math.max((latest?.phase ?? (await feed.phaseId())) - pinned, 0), MOST_PHASES) + 1;
  return Promise.all(
    Array.from({ length: count }, (_, i) => PhaseHistory.from(adapter, feed, pinned + i, time, latest)),
  );
}

/** One feed of a path, as it was at any moment. */
class Leg {
  private constructor(
    readonly terms: ChainlinkLeg,
    readonly phases: readonly PhaseHistory[],
    private readonly decimals: readonly number[],
  ) {}

  static async from({ client, adapter }: Source, terms: ChainlinkLeg, time: number): Promise<Leg> {
    const feed = new FeedReader(client, terms.feed);
    const phases = await phasesOf(adapter, feed, terms.phase, time);
    const decimals = phases.map((_, i) => (i === 0 ? terms.decimals : feed.decimalsOf(terms.phase + i)));
    return new Leg(terms, phases, await Promise.all(decimals));
  }

  /** The round of the first phase that is fresh at `time`, to which the phases have been moved. */
  readingAt(time: number): Reading | undefined {
    const index = this.phases.findIndex(({ current }) => current && current.time + this.terms.maxAge >= time);
    const round = this.phases[index]?.current;
    return round && { round, decimals: this.decimals[index] ?? 0 };
  }
}

/** With 18 decimals, rounded down once, as the adapter does. */
function priceOf(legs: readonly Leg[], readings: readonly (Reading | undefined)[]): bigint {
  let [top, bottom] = [10n ** 18n, 1n];
  for (const [i, reading] of readings.entries()) {
    if (!reading || reading.round.answer <= 0n) return 0n;
    const [answer, unit] = [reading.round.answer, 10n ** BigInt(reading.decimals)];
    [top, bottom] = legs[i]?.terms.divides ? [top * unit, bottom * answer] : [top * answer, bottom * unit];
  }
  return top / bottom;
}

/**
 * The moments from `from` to `until` at which the price came to meet the condition, oldest first. It reads every round,
 * since any one of them may be the touch. Only the adapter can tell whether such a moment is in doubt.
 */
export async function* touchesIn(
  source: Source,
  terms: ChainlinkTerms,
  from: number,
  until: number,
): AsyncGenerator<number> {
  const { client, adapter, sequencer } = source;
  const legs = await Promise.all(terms.legs.map((leg) => Leg.from(source, leg, from)));
  const uptime = sequencer
    ? await phasesOf(adapter, new FeedReader(client, sequencer, true), terms.sequencerPhase, from)
    : [];
  const histories = [...uptime, ...legs.flatMap(({ phases }) => phases)];

  for (let time = from; time <= until;) {
    const changes = await Promise.all(histories.map((history) => history.moveTo(time)));
    const readings = legs.map((leg) => leg.readingAt(time));
    const status = uptime.findLast(({ current }) => current)?.current;
    const upFrom = !sequencer ? 0 : status?.answer === 0n ? status.time + SEQUENCER_GRACE : Infinity;
    const price = priceOf(legs, readings);
    if (upFrom <= time && price > 0n && holds(terms.condition, price)) yield time;

    // With no new round, a price can come to count as the sequencer's grace ends, or as an older phase goes stale.
    const stale = readings.map((reading, i) => (reading?.round.time ?? Infinity) + (legs[i]?.terms.maxAge ?? 0) + 1);
    time = Math.min(...[...changes, ...stale, upFrom].filter((later) => later > time));
  }
}
