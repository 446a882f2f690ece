import {
  trustScoresAbi,
  validatorFeesAbi,
  validatorRulesAbi,
  validatorsAdapterAbi,
  validatorStakesAbi,
  validatorTallyAbi,
} from "../../generated/abis.js";
import { defineReverts } from "../../core/errors.js";
import { formatAmount, formatDuration, formatTime } from "../../core/format.js";
import { phaseAt, type Phase } from "./poll.js";

const vlr = (amount: bigint): string => formatAmount(amount, { symbol: "VLR", decimals: 18 });

const STANDINGS: Record<Phase, string> = {
  queued: "is waiting for the sources before it",
  voting: "has not reached the end of its 72-hour evidence window",
  proposed: "has a proposed outcome that nobody has disputed",
  escalated: "is with the council",
  decided: "is decided",
};

function formatRule(rule: string, value: bigint): string {
  if (rule.endsWith("Bond")) return vlr(value);
  if (rule.endsWith("Period")) return formatDuration(value);
  return rule.endsWith("Slash") ? `${value} basis points` : `${value}`;
}

export const validatorsReverts = defineReverts(
  [
    ...validatorsAdapterAbi,
    ...validatorTallyAbi,
    ...validatorStakesAbi,
    ...validatorFeesAbi,
    ...validatorRulesAbi,
    ...trustScoresAbi,
  ].filter((item) => item.type === "error"),
  {
    QuestionTextSize: (size, most) => `The question's text is ${size} bytes. It must be 1 to ${most}.`,
    NoMarketSet: () => "The validators have no market on this network, so there is no volume to count.",
    ClaimAlreadyLinked: (claimId, id) => `The volume of claim ${claimId} counts already, for question ${id}.`,
    ClaimNeverTraded: (claimId) => `Claim ${claimId} has no volume: it is unknown, was rejected, or never traded.`,
    ClaimAsksOtherQuestion: (claimId, id) =>
      `The question given is not that of claim ${claimId}, or does not have ${id} as a source.`,

    AttestationNotSigned: (validator) => `${validator} did not sign this attestation for this chain and adapter.`,
    UnknownVote: (vote) => `A vote is "YES" or "NO", not ${JSON.stringify(vote.slice(0, 40))}.`,
    EvidenceUncited: () => "Evidence needs a DOI or an IPFS hash.",
    EvidenceTooLarge: (size, limit) => `The evidence is ${size} bytes, and the most is ${limit}. Shorten the excerpt.`,
    RelayOutOfGas: () => "There was too little gas to check an attestation. Send more, or fewer attestations.",
    NoConflict: () => "A conflict is one validator's YES and NO on one question, and these two are not that.",
    EvidenceWindowNotOpen: (id) =>
      `The evidence window of ${id} has not opened: its time has not passed, or it waits for the sources before it.`,
    EvidenceWindowClosed: (closesAt) => `The evidence window closed at ${formatTime(closesAt)}.`,
    AlreadyAttested: (id, validator) => `${validator} has already attested on ${id}.`,
    TooManyOpenVotes: (validator, limit) =>
      `${validator} has ${limit} votes on undecided questions, which is the most. Wait until one is decided.`,
    SourceHasNoScore: (source) =>
      `${JSON.stringify(source)} had no trust score when the question was asked. Cite a source that is listed.`,
    PollInOtherPhase: (id, phase, needed) =>
      `Question ${id} ${STANDINGS[phaseAt(phase)]}, so there is nothing to ` +
      (phaseAt(needed) === "proposed" ? "dispute." : "rule on."),
    PollDecided: (id) => `Question ${id} is decided, so no more volume can count for it.`,

    NotCouncil: (caller, council) => `This question's council is ${council}, not ${caller}.`,
    RulingIsPending: () => "A ruling is yes, no, ambiguous or unanswered.",
    NoVoteCounted: (id, validator) => `No vote of ${validator} was counted on ${id}.`,
    AlreadyPunished: (id, validator) => `${validator} has already been slashed for this on ${id}.`,
    FindingTooLate: (until) => `Votes on this question could be slashed until ${formatTime(until)}.`,

    ValidatorBanned: (validator) => `${validator} is banned for fabricating evidence.`,
    StakeBelowMinimum: (validator, bond, minBond) =>
      `A validator's bond must be ${vlr(minBond)} at least, and that of ${validator} comes to ${vlr(bond)}.`,
    StakedTooLate: (validator, bondThen, minBond, time) =>
      `${validator} had ${vlr(bondThen)} bonded at the question's time, ${formatTime(time)}, and needed ${vlr(minBond)}.`,
    UnstakeOutOfRange: (amount, bond) => `${vlr(amount)} cannot be taken from a bond of ${vlr(bond)}.`,
    VotesStillOpen: (validator, count) =>
      `${validator} has votes on ${count} undecided question(s). The bond is free 7 days after the last is decided.`,
    StakeLocked: (until) => `A recent vote or dispute keeps the bond locked until ${formatTime(until)}.`,
    BondArrivedShort: (sent, received) =>
      `Of ${vlr(sent)}, only ${vlr(received)} arrived. A token that taxes transfers cannot be bonded.`,
    UnusableRecipient: (recipient) => `Tokens sent to ${recipient} would be lost. Name another account.`,

    RuleOutOfRange: (rule, value, least, most) =>
      `${rule} must be from ${formatRule(rule, least)} to ${formatRule(rule, most)}, not ${formatRule(rule, value)}.`,
    RuleNamesNobody: (rule) => `There is no ${rule} at that address.`,
    MarketAlreadySet: (market) => `The validators' market is ${market}, and cannot be changed.`,
    TrustScoreTooHigh: (score, most) => `A trust score is at most ${most} basis points, not ${score}.`,
    SourceNameSize: (size, most) => `A source's name is 1 to ${most} bytes, not ${size}.`,
    NotController: (caller, controller) => `Only ${controller} can call this, not ${caller}. Go through the adapter.`,
    NotRulesAdmin: (caller) => `${caller} does not administer the validators' rules.`,
    ControllerAlreadySet: (controller) => `This contract obeys ${controller}, and that cannot be changed.`,
  },
);
