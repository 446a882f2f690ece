import { comparisonAdapterErrors, quorumAdapterErrors } from "../../generated/abis.js";
import { defineReverts } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";

export const compositeReverts = defineReverts([...quorumAdapterErrors, ...comparisonAdapterErrors], {
  TooFewSources: (count, least) => `A fallback or quorum needs ${least} sources at least, and this has ${count}.`,
  TooManySources: (_count, limit) => `A question can have ${limit} sources at most. Remove some.`,
  ChildNotAnAdapter: (account) => `${account} is named as a source, but it is not an adapter.`,
  NestedTooDeep: (adapter) => `Fallbacks and quorums go two levels deep at most, and ${adapter} is a third.`,
  DuplicateSource: (_adapter, first, second) =>
    `Sources ${first + 1n} and ${second + 1n} rest on the same oracle or feed. Remove one.`,
  ChildOutOfTurn: (index, expected) =>
    `Source ${index + 1n} takes proposals, so its terms must name the ${expected} questions before it, in order.`,
  ChildTimeDiffers: (index, childTime, time) =>
    `Source ${index + 1n} is about ${formatTime(childTime)}, but the question is about ${formatTime(time)}.`,
  ChildOutlivesParent: (index, childDeadline, deadline) =>
    `The deadline of source ${index + 1n}, ${formatTime(childDeadline)}, is after the question's, ${formatTime(deadline)}.`,
  QuorumOutOfRange: (quorum, least, most) => `The quorum must be a majority, from ${least} to ${most}, not ${quorum}.`,
  UmaDecidesAlone: (sources, quorum) =>
    `${sources} sources rest on UMA, whose voters could then reach the quorum of ${quorum} alone. Keep one of them.`,
  ValidatorsDecideAlone: (sources, quorum) =>
    `${sources} sources rest on the validators, who could then reach the quorum of ${quorum} alone. Keep one of them.`,
  EarlyInQuorum: (index) => `Source ${index + 1n} asks for an early answer, which a quorum cannot give. Use a list.`,
  ComparisonMalformed: (children, conditions) =>
    `A comparison takes one or two sources and one or two conditions, not ${children} and ${conditions}.`,
  ChildGivesNoNumber: (adapter) => `The value of ${adapter} need not be a number, so it cannot be compared.`,
  StartNotBeforeTime: (startsAt, time) =>
    `The start, ${formatTime(startsAt)}, must be before the question's time, ${formatTime(time)}.`,
  StartOnOtherSource: () => "The start and the end must be read from the same source.",
  ProofCountDiffers: (proofs, children) =>
    `There are ${proofs} proofs for ${children} sources. Give one each, or none.`,
  UnexpectedPayment: () => "This adapter takes ETH only through `resolve`.",
});
