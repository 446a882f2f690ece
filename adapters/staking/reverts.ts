import { defineReverts } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { stakingAdapterAbi } from "../../generated/abis.js";

const within =
  (what: string) =>
  (given: bigint, least: bigint, most: bigint): string =>
    `${what} is ${given} smallest units, and must be from ${least} to ${most}.`;

/** The errors that it shares with the UMA adapters have their words there. */
export const stakingReverts = defineReverts(stakingAdapterAbi, {
  BondOutOfRange: within("The bond"),
  EscalationOutOfRange: within("escalateAt"),
  ArbitratorRewardTooLarge: (reward, most) => within("The arbitrator's reward")(reward, 0n, most),
  ConditionMisfit: () => "Yes or no takes no condition, and a choice needs one that counts its 2 to 32 outcomes.",
  NotAToken: (token) => `There is no token at ${token}.`,
  NotAnArbitrator: (account) => `${account} cannot arbitrate. Name another adapter where people answer.`,
  ArbitratorAsksOtherwise: () => "The arbitrator's form of answer, condition and count must be the stakers'.",
  ArbitratorTermsUnfit: (field) => `The arbitrator would not take the question. Change its ${field}.`,
  WrongRound: (_round, open) => `Someone has filled that round, and round ${open + 1n} is open. Check the status.`,
  SameAnswer: () => "That answer stands already. A round must be on another.",
  ChallengeTooLate: (endedAt) => `The time to dispute ended at ${formatTime(endedAt)}.`,
  WithArbitrator: (id) => `Staking on question ${id} is over. Its arbitrator decides, once resolve has handed it over.`,
  StakeTooSmall: (amount, least) => `A stake of ${amount} smallest units is too small. The least is ${least}.`,
  CannotUnstake: (_id, index) => `Stake ${index} is another's, is in a full round, or was taken out.`,
  NotFinal: (id) => `Question ${id} is pending, so nothing is paid out yet.`,
  NothingToRecover: (id) => `No reward of question ${id} is with its arbitrator.`,
  RewardMismatch: (moved, reward) => `The arbitrator gave back ${moved} smallest units of its reward of ${reward}.`,
  CallStarved: (gas, needed) => `A call failed with ${gas} gas left, and counts only with ${needed}. Send more.`,
});
