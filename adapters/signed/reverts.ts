import { defineReverts } from "../../core/errors.js";
import { priceAdapterAbi } from "../../generated/abis.js";
import { abi } from "./abi.js";

export const reverts = defineReverts([...priceAdapterAbi, ...abi], {
  FeedNameOutOfRange: (length, most) => `The feed's name has ${length} bytes, and must have 1 to ${most}.`,
  SignerCountOutOfRange: (count, most) => `The feed has ${count} signers, and must have 1 to ${most}.`,
  SignersNotAscending: (signer) => `Signer ${signer} is zero, repeated or out of ascending order.`,
  ThresholdNotAMajority: (threshold, signers) => `${threshold} is not a majority of ${signers} signers.`,
  TooFewSigners: (count, threshold) =>
    `The proof has valid signatures of ${count} signers, and needs ${threshold}. Gather them again.`,
  NotSignedTwice: (signer) => `The report does not show two values signed by ${signer}.`,
});
