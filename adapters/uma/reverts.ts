import {
  iUmaManagedOracleErrors,
  textCheckerErrors,
  umaSkinnyAdapterAbi,
  umaV2AdapterAbi,
  umaV3AdapterAbi,
} from "../../generated/abis.js";
import { defineReverts } from "../../core/errors.js";
import { formatDuration, formatTime, formatValue } from "../../core/format.js";
import { printableLine } from "../../core/printable.js";
import { identifierName } from "./terms.js";

const named = (identifier: `0x${string}`): string => printableLine(identifierName(identifier));

const PASSED = 2;
const DISPUTE_OVER = "The proposal cannot be disputed: it has expired, or someone has disputed it. Check its status.";
const PROPOSED_FIRST = "Someone has proposed at UMA first. Check their answer, and dispute it if it is wrong.";
const delisted = (what: string): string =>
  `UMA has delisted this question's ${what}, so it takes no new request. The question closes at its deadline.`;
const NOT_SETTLEABLE =
  "UMA has nothing to settle: it has done so, or the liveness or the vote has not ended. Check the status.";

/** The three adapters' errors, and the reasons that UMA's own contracts give. */
export const umaReverts = defineReverts(
  [
    ...umaV2AdapterAbi,
    ...umaV3AdapterAbi,
    ...umaSkinnyAdapterAbi,
    ...iUmaManagedOracleErrors,
    ...textCheckerErrors,
  ].filter((item) => item.type === "error"),
  {
    LivenessOutOfRange: (liveness, shortest, longest) =>
      `A liveness of ${formatDuration(liveness)} is refused. Choose from ${formatDuration(shortest)} to ${formatDuration(longest)}.`,
    ChoicesMalformed: (named) =>
      `The text names ${named} outcomes. It needs 2 to 32, one on each of its last lines, and a condition that counts them.`,
    BondBeyondLimit: (bond, limit) => `A bond of ${bond} smallest units is beyond the limit of ${limit}.`,
    NothingAtStake: (token) => `UMA charges no fee in ${token}, so a false answer would cost nothing. Set a bond.`,
    TextSizeOutOfRange: (size, limit) => `The question's text has ${size} bytes. UMA has room for 1 to ${limit}.`,
    TextNotQuotable: (position) =>
      `Byte ${position} of the question's text starts a double quote, a control character or broken UTF-8. Pass the text through quotable().`,
    TextMisleadsApps: (position) =>
      `UMA's apps would misread the words at byte ${position} of the question's text. Pass the text through quotable().`,
    TimeBeyondUma: (time, latest) =>
      `The deadline, ${formatTime(time)}, is after UMA's clock ends at ${formatTime(latest)}.`,
    ConditionWithoutNumber: () =>
      "A condition needs an identifier that gives a number, such as NUMERICAL. For yes or no, leave both zero.",
    NumbersNotOffered: (identifier) =>
      `uma-v3 cannot ask for a number (${named(identifier)}). Use uma-v2 or uma-skinny.`,
    EscalationNotOffered: (manager) =>
      `Only uma-v3 takes an escalation manager (${manager}). Use it, or leave the manager out.`,
    NotAnEscalationManager: (manager) =>
      `${manager} does not answer as one of UMA's escalation managers. Check the address.`,
    IdentifierNotWhitelisted: (identifier) =>
      `UMA's voters do not take the identifier ${named(identifier)}, so no answer could be disputed. Run doctor, or use another backend.`,
    BondTokenNotWhitelisted: (token) =>
      `UMA takes no bonds in ${token}. Use a token on its whitelist; doctor checks the network's.`,
    TooEarlyToAnswer: (time, now) =>
      `No answer is taken until ${formatTime(time)} has passed. The chain's time is ${formatTime(now)}.`,
    OutOfTurn: (id, turn) =>
      turn === PASSED
        ? `An earlier source has answered, so question ${id} takes no proposal. Resolve it to free its reward.`
        : `Question ${id} takes no proposal until every earlier source has gone unanswered.`,
    NotAnAnswer: (value) =>
      `${formatValue(value)} is no answer to this question. Propose yes, no or ambiguous, or for a numeric question a number within 192 bits.`,
    ProposalStands: (id) =>
      `An earlier proposal on question ${id} stands. Dispute it, wait for its vote, or resolve the question.`,
    BondAboveMax: (bond, most) =>
      `The bond is now ${bond} smallest units, above the ${most} allowed. Read bondOf again.`,
    AlreadyPublished: (id) => `Question ${id} is at UMA already.`,
    UnusableRecipient: (account) => `Tokens sent to ${account} would be lost. Name another account.`,
    RewardTooLarge: (reward, limit) => `A reward of ${reward} smallest units is too large. There is room for ${limit}.`,
    TokenArrivedShort: (token, sent, received) =>
      `Of ${sent} units of ${token}, only ${received} arrived. Tokens that take a fee cannot be used.`,
    RewardsStillOffered: (id) => `Question ${id} is pending, so its rewards can still be earned.`,
    RewardNotHeld: (id, index) =>
      `The adapter does not hold reward ${index} of question ${id}: it was earned, is at UMA, or was never given.`,
    NothingToRefund: (id, index) => `Reward ${index} of question ${id} has been refunded. Its sponsor can withdraw it.`,
    RequestProofMalformed: (size, expected) =>
      `The proof has ${size} bytes, and a Skinny timestamp and request have ${expected}.`,
    RequestMismatch: (given, stored) =>
      `The request in the proof hashes to ${given}, and UMA has ${stored}. Someone may have just disputed or settled it: try again.`,
    SettlementStarved: (gas) => `Settling at UMA ran out of gas, with ${gas} to spend. Raise the gas limit.`,
    OracleLocked: () =>
      "UMA's oracle is in the middle of another call, and can show no verdict. Call from outside its callbacks.",
    PayeeBarred: (token, payee) =>
      `The token at ${token} refuses transfers to ${payee}, so UMA could not pay the bond back. Name another payee.`,
    RequesterNotWhitelisted: () =>
      "The managed oracle takes no request from this adapter. Ask its operator to list the adapter as a requester.",
    SenderNotWhitelisted: () =>
      "The managed oracle takes no proposal through this adapter. Ask its operator to list the adapter as a proposer.",
    ProposerNotWhitelisted: () => "The managed oracle does not list this payee as a proposer. Name one that it lists.",
    LivenessTooLow: () =>
      "The managed oracle takes no liveness as short as this question's. Run doctor to see the least.",
    RequestStateNotRequested: () => PROPOSED_FIRST,
    RequestStateNotProposed: () => DISPUTE_OVER,
    UnsupportedIdentifier: () => delisted("identifier"),
    UnsupportedCurrency: () => delisted("bond token"),
    ReentrancyGuardReentrantCall: () => "The contract was called again from within one of its own calls.",
    SafeERC20FailedOperation: (token) => `The token at ${token} refused a transfer or an approval.`,
  },
  {
    "Unsupported identifier": delisted("identifier"),
    "Unsupported currency": delisted("bond token"),
    "Bond amount too low": "The bond is below UMA's minimum. Read bondOf again.",
    "Assertion not allowed":
      "The escalation manager blocks this proposal. Ask its owner to allow the adapter and the payee.",
    "Dispute not allowed": "The escalation manager does not let this account dispute. Ask its owner to allow it.",
    "Assertion already disputed": DISPUTE_OVER,
    "Assertion is expired": DISPUTE_OVER,
    "disputePriceFor: Proposed": DISPUTE_OVER,
    "Must be proposed": DISPUTE_OVER,
    "proposePriceFor: Requested": PROPOSED_FIRST,
    "Cannot propose 'too early'": "Too early is not an answer that can be proposed. Wait until the answer is known.",
    "Hashed request params do not match existing request hash":
      "Someone has just disputed or settled this request at UMA. Try again.",
    "Assertion already settled": NOT_SETTLEABLE,
    "Assertion not expired": NOT_SETTLEABLE,
    "_settle: not settleable": NOT_SETTLEABLE,
    "Already settled or not settleable": NOT_SETTLEABLE,
    "Arbitration resolution not set": "The escalation manager has not ruled on the dispute. Wait for its owner.",
  },
);
