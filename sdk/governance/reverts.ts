import { defineReverts } from "../../core/errors.js";
import { formatAmount, formatTime } from "../../core/format.js";
import { valoraGovernorAbi, valoraTimelockAbi, valoraTokenAbi } from "../../generated/abis.js";
import { STATES } from "./proposal.js";

const vlr = (amount: bigint): string => formatAmount(amount, { symbol: "VLR", decimals: 18 });

const NOT_READY =
  "The timelock is not ready for this step. A queued proposal can be executed from its `executableAt`, and once.";
const NOT_ADMIN = "The Governor is not the admin of the Compound timelock. Run doctor, which says what is left to do.";
const COMPOUND_DELAY = "A Compound timelock takes seconds, from its MINIMUM_DELAY to its MAXIMUM_DELAY.";

export const governanceReverts = defineReverts(
  [...valoraGovernorAbi, ...valoraTokenAbi, ...valoraTimelockAbi],
  {
    AveragingPeriodOutOfRange: (period, longest) =>
      `Votes can be averaged over 1 to ${longest} seconds, not over ${period}.`,
    ERC5805FutureLookup: (timepoint, now) =>
      `Votes at ${formatTime(timepoint)} are not known yet: the chain's time is ${formatTime(now)}.`,
    GovernorInsufficientProposerVotes: (proposer, votes, threshold) =>
      `Proposing takes ${vlr(threshold)} of voting power, and ${proposer} has ${vlr(votes)}. ` +
      "Voting power is the average over the last seven days, so new tokens take a week to count in full.",
    GovernorUnexpectedProposalState(id, current, allowed) {
      if (STATES[current] === "expired" && BigInt(allowed) !== 0n) {
        return `Proposal ${id} has expired. Propose it again, with another text.`;
      }
      const states = STATES.filter((_state, bit) => (BigInt(allowed) >> BigInt(bit)) & 1n);
      return states.length > 0
        ? `Proposal ${id} is ${STATES[current]}, and must be ${states.join(" or ")} for this step.`
        : `The same proposal exists already, as ${id}, and is ${STATES[current]}. Change its text to propose it again.`;
    },
    GovernorNonexistentProposal: (id) => `There is no proposal ${id}.`,
    GovernorAlreadyCastVote: (voter) => `${voter} has voted on this proposal, and a vote cannot be changed.`,
    GovernorUnableToCancel: (id, account) =>
      `${account} cannot cancel proposal ${id}. Only its proposer can, and only until voting starts.`,
    GovernorRestrictedProposer: (proposer) => `The proposal's text reserves it for a proposer other than ${proposer}.`,
    GovernorOnlyExecutor: (account) => `Only a proposal that has passed can do this, not ${account}.`,
    GovernorAlreadyQueuedProposal: (id) =>
      `The Compound timelock already has an action of proposal ${id} for the same second. Try again in a later block. ` +
      "A proposal that has the same action twice can never be queued.",
    GovernorUnusableTimelock: (timelock) =>
      `The Governor cannot move to ${timelock}. It must be a timelock of the same kind, with a delay of 30 days at most, ` +
      "that already takes the Governor's orders.",
    GovernorVoteExtensionTooShort: (extension, shortest) =>
      `A late vote must extend voting by ${shortest} seconds at least, not by ${extension}.`,
    GovernorPreventLateQuorumVoteExtensionTooLarge: (extension, longest) =>
      `A late vote can extend voting by ${longest} seconds at most, not by ${extension}.`,
    TimelockDelayOutOfRange: (delay, shortest, longest) =>
      `The timelock's delay must be from ${shortest} to ${longest} seconds, not ${delay}.`,
    TimelockOperationExpired: (id, expiredAt) =>
      `Operation ${id} expired at ${formatTime(expiredAt)}. Schedule it again, with another salt.`,
    TimelockRoleRequired: (_role, account) =>
      `The timelock could lock itself by taking this role from ${account}. It keeps its own admin role, open execution, ` +
      "and one proposer at least: name the next proposer first.",
    TimelockUnexpectedOperationState: () => NOT_READY,
    FailedCall: () => "A call reverted and gave no reason. Check its target, its calldata and the ETH that it needs.",
  },
  {
    "Timelock::queueTransaction: Call must come from admin.": NOT_ADMIN,
    "Timelock::executeTransaction: Call must come from admin.": NOT_ADMIN,
    "Timelock::executeTransaction: Transaction hasn't surpassed time lock.": NOT_READY,
    "Timelock::executeTransaction: Transaction execution reverted.":
      "An action of the proposal reverted, and a Compound timelock does not say why. Try each as a call from the timelock.",
    "Timelock::setDelay: Delay must exceed minimum delay.": `The delay is too short. ${COMPOUND_DELAY}`,
    "Timelock::setDelay: Delay must not exceed maximum delay.": `The delay is too long. ${COMPOUND_DELAY}`,
  },
);
