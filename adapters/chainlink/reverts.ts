import { chainlinkTouchAdapterAbi } from "../../generated/abis.js";
import { defineReverts } from "../../core/errors.js";
import { formatTime, formatValue } from "../../core/format.js";
import { withPriceMessages } from "../kit/prices/reverts.js";

const round = (id: bigint): string => `Round ${BigInt.asUintN(64, id)} of phase ${id >> 64n}`;

export const reverts = withPriceMessages(
  defineReverts(chainlinkTouchAdapterAbi, {
    LegCountOutOfRange: (count, most) => `The path has ${count} feeds, and must have 1 to ${most}.`,
    NotAChainlinkFeed: (feed) => `${feed} is not a Chainlink feed. Give the address of the proxy, not the aggregator.`,
    PhaseNotCurrent: (feed, pinned, current) =>
      `The terms pin phase ${pinned} of ${feed}, which is now in phase ${current}. Prepare the question again.`,
    PhaseHasNoRound: (feed, phase, time) =>
      `Phase ${phase} of ${feed} has no round by ${formatTime(time)}. Choose a later time, or another feed.`,
    RoundMissingFromProof: (feed, phase) => `The proof has no round for phase ${phase} of ${feed}. Build it again.`,
    RoundNotInForce: (feed, id, roundTime, time) =>
      `${round(id)} of ${feed} was not in force at ${formatTime(time)}: ` +
      (roundTime === 0n ? "it does not exist." : `it is from ${formatTime(roundTime)}.`),
    RoundSuperseded: (feed, id, successorTime, time) =>
      `${round(id)} of ${feed} was not in force at ${formatTime(time)}: the next is from ${formatTime(successorTime)}.`,
    RoundMayBeLate: (feed, id, waitUntil) =>
      `${round(id)} of ${feed} is missing, but may yet be shown. Build the proof again from ${formatTime(waitUntil)}.`,
    MomentOutsidePeriod: (moment, startsAt, time) =>
      `${formatTime(moment)} is outside the period, from ${formatTime(startsAt)} to ${formatTime(time)}.`,
    NotTouched: (moment, price) =>
      price === 0n
        ? `No price counts at ${formatTime(moment)}.`
        : `The price at ${formatTime(moment)}, ${formatValue(price)}, does not meet the condition.`,
    RoundUnreadable: (feed, id, reason) =>
      `${round(id)} of ${feed} could not be read. ` +
      (reason === "0x" ? "Send more gas, or check the feed." : "The feed may have shut the adapter out."),
  }),
);
