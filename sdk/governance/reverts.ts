import { defineReverts } from "../../core/errors.js";
import { formatAmount, formatTime } from "../../core/format.js";
import { timelockControllerAbi, valoraGovernorAbi, valoraTokenAbi } from "../../generated/abis.js";
import { STATES } from "./proposal.js";

const vlr = (amount: bigint): string => formatAmount(amount, { symbol: "VLR", decimals: 18 });

export const governanceReverts = defineReverts([...valoraGovernorAbi, ...valoraTokenAbi, ...timelockControllerAbi], {
  AveragingPeriodOutOfRange: (period, longest) =>
    `Votes can be averaged over 1 to ${longest} seconds, not over ${period}.`,
  ERC5805FutureLookup: (timepoint, now) =>
    `Votes at ${formatTime(timepoint)} are not known yet: the chain's time is ${formatTime(now)}.`,
  GovernorInsufficientProposerVotes: (proposer, votes, threshold) =>
    `Proposing takes ${vlr(threshold)} of voting power, and ${proposer} has ${vlr(votes)}. ` +
    "Voting power is the average over the last seven days, so new tokens take a week to count in full.",
  GovernorUnexpectedProposalState(id, current, allowed) {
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
  TimelockUnexpectedOperationState: () =>
    "The timelock is not ready for this step. A queued proposal can be executed from its `executableAt`, and once.",
  FailedCall: () => "A call reverted and gave no reason. Check its target, its calldata and the ETH that it needs.",
});
