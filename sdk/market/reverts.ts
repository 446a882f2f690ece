import { keccak256, stringToHex, toHex, zeroHash, type Address } from "viem";
import { defineReverts, type Reverts } from "../../core/errors.js";
import { formatAmount, formatTime, formatValue } from "../../core/format.js";
import { unitFor } from "../../core/networks/names.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { outcomeAt } from "../../core/question.js";
import { iClaimBookAbi, sourceRegistryAbi, valoraMarketAbi } from "../../generated/abis.js";
import { SIDES } from "./types.js";

/** The key by which the validators' adapter reports a council that has been replaced. */
export const REPLACED_COUNCIL = stringToHex("replaced council", { size: 32 });

const ROLE_NAMES: Record<string, string> = {
  [zeroHash]: "an administrator, which is the timelock once deployment is over",
  [keccak256(toHex("CURATOR_ROLE"))]: "a curator",
};

/** What the market and the registry can revert with. It takes the network to give amounts in whole tokens. */
export function marketReverts(network: NetworkSettings): Reverts {
  const money = (amount: bigint, token: string = network.collateral): string =>
    formatAmount(amount, unitFor(network, token));
  const shares = (amount: bigint): string =>
    formatAmount(amount, { ...unitFor(network, network.collateral), symbol: "shares" });
  const notListed = (what: string): string => `The registry does not list ${what}, so a new claim cannot use it.`;
  const cannotHold = (account: Address): string =>
    `${account} cannot hold shares: it is the zero address, or has code that does not accept ERC-1155 tokens.`;

  return defineReverts([...valoraMarketAbi, ...iClaimBookAbi, ...sourceRegistryAbi], {
    LiquidityTooLow: (given, least) => `A claim needs ${money(least)} of liquidity at least, not ${money(given)}.`,
    EndOutOfRange: (endsAt, earliest, latest) =>
      `The claim ends at ${formatTime(endsAt)}. With 48 hours of review and an hour of trading, ` +
      `it must end from ${formatTime(earliest)} to ${formatTime(latest)}.`,
    CloseOutOfRange: (closesAt, earliest, latest) =>
      `Trading closes at ${formatTime(closesAt)}. With 48 hours of review and an hour of trading, ` +
      `it must close from ${formatTime(earliest)} to ${formatTime(latest)}.`,
    OptionsMismatch: (claims, outcomes, odds) => `${claims} claims cannot have ${outcomes} outcomes and ${odds} odds.`,
    OddsOutOfRange: (price, least, most) =>
      `A claim opens at ${formatValue(least)} to ${formatValue(most)}, not at ${formatValue(price)}.`,
    RefundStarved: () => "The refund ran out of gas. Send more.",
    ClaimUntitled: () => "A claim needs a title.",
    ClaimTextTooLong: (size, limit) => `The claim's text takes ${size} bytes, and the most is ${limit}. Shorten it.`,
    ClaimExists: (id) => `This account has proposed the same claim before, as ${id}. Change its text to make another.`,
    AnswerKnown: (id, outcome) =>
      `Question ${id} is answered already, as ${outcomeAt(outcome)}: nothing is left to trade.`,
    ReviewOver: (opensAt) => `The claim's review ended at ${formatTime(opensAt)}, so it can no longer be rejected.`,
    UnknownClaim: (id) => `The market has no claim ${id}.`,
    ClaimWasRejected: (id) => `The curator rejected claim ${id}. Any liquidity that is left in it can be withdrawn.`,

    TradingNotOpen: (opensAt, now) =>
      `The claim is in review, and trading opens at ${formatTime(opensAt)}. The chain's time is ${formatTime(now)}.`,
    TradingEnded: (endsAt) =>
      `Trading ended at ${formatTime(endsAt)}. Shares can be redeemed once the answer is final.`,
    AmountOutOfRange: (amount, most) => `An amount must be 1 to ${most} smallest units, not ${amount}.`,
    TradeTooSmall: (size) => `A trade of ${size} smallest units would give nothing after the fee. Trade more.`,
    TooFewShares: (given, least) =>
      `This buy gives ${shares(given)}, below your limit of ${shares(least)}. Get a new quote, or allow more slippage.`,
    PriceAboveOne: (amount, given) =>
      `${money(amount)} buys only ${shares(given)}, which would lose on every outcome. Buy less, or sell the other side.`,
    Expired: (expiresAt, now) =>
      `It expired at ${formatTime(expiresAt)}, and the chain's time is ${formatTime(now)}. Get a new quote, and send it again.`,
    TooManyUnits: (units, most) => `${units} liquidity units cannot be removed. The most is ${most}.`,
    AlreadySettled: (id) => `Claim ${id} is settled. Withdraw its liquidity, or redeem it.`,
    ProceedsTooLow: (given, least) =>
      `This sale pays ${money(given)}, below your limit of ${money(least)}. Get a new quote, or allow more slippage.`,
    PriceOutsideLimits: (price, least, most) =>
      `YES is at ${formatValue(price)}, outside your limits of ${formatValue(least)} to ${formatValue(most)}. ` +
      "Look at the price again, or allow more slippage.",
    DepositTooSmall: (amount) => `${money(amount)} is too little to earn any part of this pool. Add more.`,

    ClaimNotEnded: (endsAt, now) =>
      `Nothing is paid out before the claim ends, at ${formatTime(endsAt)}. The chain's time is ${formatTime(now)}.`,
    AnswerPending: (_adapter, id) => `The answer is not final. The status of question ${id} says what it waits for.`,
    NothingToRedeem: (holder, side, held, outcome) =>
      held === 0n
        ? `${holder} holds no ${SIDES[side]} shares of this claim.`
        : `The outcome is ${outcomeAt(outcome)}, so the ${shares(held)} of ${SIDES[side]} that ${holder} holds pay nothing.`,
    NoLiquidity: (id, provider) => `${provider} has no liquidity in claim ${id}, or has had it back already.`,

    FeeOutOfRange: (fee, least, most) => `The fee must be ${least} to ${most} hundredths of a percent, not ${fee}.`,
    NotFeeRecipient: (account) =>
      `Only the treasury and the validator pool can withdraw fees, and ${account} is neither.`,
    UnusableRecipient: (recipient) => `Money sent to ${recipient} would be lost. Name another account.`,
    CollateralShortfall: (sent, received) =>
      `Only ${money(received)} of ${money(sent)} arrived. The market takes no token that taxes transfers.`,

    AdapterNotListed: (adapter) => notListed(`the adapter ${adapter}`),
    SourceNotListed: (account, key) =>
      key === REPLACED_COUNCIL
        ? `This question was asked under the council ${account}, which has been replaced. Change the claim's text or time.`
        : notListed(key === zeroHash ? `the source ${account}` : `${key} at ${account}`) +
          " Use a source that the network's file names, or ask governance to list this one.",
    BondAboveCeiling: (token, bond, ceiling) =>
      ceiling === 0n
        ? notListed(`${token} as a bond token`)
        : `The bond is ${money(bond, token)}, and a claim may ask for ${money(ceiling, token)} at most. Lower it.`,
    BondCeilingTooHigh: (token, ceiling, most) =>
      `A bond ceiling can be ${money(most, token)} at most, not ${money(ceiling, token)}.`,
    NothingToList: (account) => `There is no contract at ${account}, so it cannot be listed.`,

    ERC1155InsufficientBalance: (holder, held, needed) =>
      `${holder} holds ${shares(held)}, and this takes ${shares(needed)}.`,
    ERC1155InvalidReceiver: cannotHold,
    ERC1155InvalidSender: cannotHold,
    ERC1155InvalidApprover: cannotHold,
    ERC1155InvalidOperator: (operator) => `${operator} cannot be approved to move shares.`,
    ERC1155MissingApprovalForAll: (operator, holder) => `${holder} has not approved ${operator} to move its shares.`,
    ERC1155InvalidArrayLength: (ids, amounts) => `There are ${ids} ids and ${amounts} values. Give as many of each.`,
    AccessControlUnauthorizedAccount: (account, role) =>
      `${account} may not do this. It takes ${ROLE_NAMES[role] ?? `the role ${role}`}.`,
    AccessControlBadConfirmation: () => "An account can renounce only its own roles.",
    SafeCastOverflowedUintDowncast: (bits, value) => `${value} does not fit in ${bits} bits.`,
    SafeERC20FailedOperation: (token) => `The token at ${token} refused a transfer. Check the balance and allowance.`,
    ReentrancyGuardReentrantCall: () => "The contract was called again in the middle of a call. Make one at a time.",
    AddressEmptyCode: (account) => `There is no contract at ${account}.`,
    FailedCall: () => "A call reverted and gave no reason. Check its target, its calldata and the ETH that it needs.",
  });
}
