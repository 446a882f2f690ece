import { defineReverts } from "../../core/errors.js";
import { formatDuration } from "../../core/format.js";
import { priceAdapterAbi } from "../../generated/abis.js";
import { abi } from "./abi.js";

export const reverts = defineReverts([...priceAdapterAbi, ...abi], {
  WithinOutOfRange: (within, least, most) =>
    `within is ${formatDuration(within)}, and must be ${formatDuration(least)} to ${formatDuration(most)}.`,
  MaxConfidenceOutOfRange: (given, most) => `maxConfidence is ${given}, and must be 1 to ${most} millionths.`,
  NoFeedId: () => "The feed's id is zero.",
  NotPyth: (pyth) => `${pyth} does not answer as Pyth. Check its address.`,
  PythFeeNotCovered: (sent, fee) => `Pyth's fee is ${fee} wei, and the call brought ${sent}.`,
  PriceFeedNotFoundWithinRange: () => "The update is not the feed's first at or after the question's time.",
  InvalidWormholeVaa: () => "Pyth refuses the update's signatures. It may have replaced its signers.",
  InvalidUpdateData: () => "The proof is not an update from Pyth.",
});
