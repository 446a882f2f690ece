import { formatEther } from "viem";
import { nestAdapterAbi } from "../../generated/abis.js";
import { defineReverts } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { withPriceMessages } from "../kit/prices/reverts.js";

const NO_HEADER = "The proof holds something that is not a block header. Build it again.";

export const reverts = withPriceMessages(
  defineReverts(nestAdapterAbi, {
    UnknownNestPair: (channel, pair) => `NEST has no pair ${pair} in channel ${channel}.`,
    SpanNotCurrent: (pinned, current) =>
      `The terms pin a verification span of ${pinned} blocks, and NEST's is ${current}. Correct the network's file.`,
    TokenWithoutDecimals: (token) => `${token} does not tell its decimals, so its quotes cannot be made prices.`,
    TooLateToProveHeight: (time, now) =>
      `At ${formatTime(now)} it may be too late to prove which block was the last at ${formatTime(time)}. ` +
      "Ask no more than an hour after the question's time, or use another backend.",
    NestFeeTooLow: (sent, fee) =>
      `NEST charges ${formatEther(fee)} of the chain's coin, and ${formatEther(sent)} was sent.`,
    NestUnreadable: (reason) => `NEST could not be read. ${reason === "0x" ? "Send more gas." : "Try again later."}`,
    OnlyNestRefunds: (sender) => `The adapter takes plain payments only from NEST, not from ${sender}.`,
    HeaderNotVerified: (number, blockNumber) =>
      `In block ${blockNumber} the chain does not vouch for this header of block ${number}: it is false, or too old.`,
    HeadersNotConsecutive: (earlier, later) =>
      `The proof's blocks, ${earlier} and ${later}, do not follow one another.`,
    HeadersMissTheTime: (earlier, later, time) =>
      `The proof's blocks are from ${formatTime(earlier)} and ${formatTime(later)}, so the first was not the last ` +
      `at ${formatTime(time)}.`,
    FieldNotPresentInBlockHeader: () => NO_HEADER,
    RLPInvalidEncoding: () => NO_HEADER,
  }),
);
