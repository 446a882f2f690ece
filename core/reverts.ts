import { oracleAdapterErrors, standInTokenErrors, turnsErrors } from "../generated/abis.js";
import { defineReverts } from "./errors.js";
import { formatTime } from "./format.js";
import { outcomeAt } from "./question.js";

/** What any adapter, or the token behind it, can revert with. */
export const commonReverts = defineReverts(
  [...oracleAdapterErrors, ...turnsErrors, ...standInTokenErrors],
  {
    DeadlineOutOfRange: (deadline, earliest, latest) =>
      `The deadline, ${formatTime(deadline)}, must be 72 hours to a year after the question's time: ` +
      `from ${formatTime(earliest)} to ${formatTime(latest)}.`,
    DeadlinePassed: (deadline, now) =>
      `The deadline, ${formatTime(deadline)}, has passed: the chain's time is ${formatTime(now)}. Choose a later one.`,
    NotAsked: (id) => `Nobody has asked question ${id} on this adapter. Ask it first.`,
    AlreadyFinal: (id, outcome) => `Question ${id} is final: its outcome is ${outcomeAt(outcome)}.`,
    RefundFailed: (to, amount) => `${to} refused its refund of ${amount} wei. Send the exact fee, or accept ETH.`,
    TooManyPriors: (count, limit) => `The question waits for ${count} others, and the most is ${limit}.`,
    PriorNotAsked: (adapter, id) => `The question waits for ${id} on ${adapter}, which nobody has asked. Ask it first.`,
    ERC20InsufficientBalance: (account, balance, needed) =>
      `${account} holds ${balance} of the token's smallest units, and needs ${needed}.`,
    ERC20InsufficientAllowance: (spender, allowance, needed) =>
      `${spender} may spend ${allowance} of the token's smallest units, and needs ${needed}. Approve it first.`,
  },
  {
    "Blacklistable: account is blacklisted": "The token has blacklisted an account in this transfer. Use another.",
  },
);
