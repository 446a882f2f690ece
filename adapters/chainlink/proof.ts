import { concat, numberToHex, zeroAddress, type Address, type Hex, type PublicClient } from "viem";
import { HOUR } from "../../core/question.js";
import { chainlinkTouchAdapterAbi } from "../../generated/abis.js";
import { FeedReader, type InForce } from "./rounds.js";
import type { ChainlinkLeg, ChainlinkTerms } from "./terms.js";

/** For how many seconds after a question's time a missing round may still be on its way. The adapter has the same. */
export const LATE_ROUND_WAIT = 300;

/** Far more changes of aggregator than a question lives through. A fake feed could claim 65,535. */
export const MOST_PHASES = 32;

export interface Proof {
  /** The round numbers that the adapter will ask for, in its order. */
  data: Hex;
  /** It takes a missing round as proof, and so counts only after `LATE_ROUND_WAIT`. */
  restsOnAbsence: boolean;
}

/** The uptime feed of either Chainlink adapter, if it has one. */
export async function sequencerOf(client: PublicClient, address: Address): Promise<Address | undefined> {
  const wired = await client.readContract({ address, abi: chainlinkTouchAdapterAbi, functionName: "sequencer" });
  return wired === zeroAddress ? undefined : wired;
}

export async function findProof(
  client: PublicClient,
  sequencer: Address | undefined,
  terms: ChainlinkTerms,
  time: number,
): Promise<Proof> {
  const visited: InForce[] = [];
  let goesOn =
    !sequencer || (await proveUp(new FeedReader(client, sequencer, true), terms.sequencerPhase, time, visited));
  for (const leg of terms.legs) goesOn &&= await proveLeg(new FeedReader(client, leg.feed), leg, time, visited);
  return {
    data: concat(visited.map(({ round }) => numberToHex(round?.number ?? 0n, { size: 4 }))),
    restsOnAbsence: visited.some(({ isLast }) => isLast),
  };
}

async function proveUp(feed: FeedReader, pinned: number, time: number, visited: InForce[]): Promise<boolean> {
  const latest = await feed.latest();
  const current = latest?.phase ?? (await feed.phaseId());
  for (let phase = current; phase >= Math.min(pinned, current); phase--) {
    const found = await feed.inForce(phase, time, latest);
    visited.push(found);
    if (found.round) return found.round.answer === 0n && found.round.time <= time - HOUR;
  }
  return false;
}

async function proveLeg(feed: FeedReader, leg: ChainlinkLeg, time: number, visited: InForce[]): Promise<boolean> {
  const latest = await feed.latest();
  const current = latest?.phase ?? (await feed.phaseId());
  const last = Math.min(Math.max(current, leg.phase), leg.phase + MOST_PHASES);
  for (let phase = leg.phase; phase <= last; phase++) {
    const found = await feed.inForce(phase, time, latest);
    visited.push(found);
    if (found.round && found.round.time >= time - leg.maxAge) {
      return found.round.answer > 0n && (phase === leg.phase || (await feed.decimalsOf(phase)) <= 36);
    }
  }
  return false;
}
