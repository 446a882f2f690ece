import { encodeAbiParameters, parseAbi, parseAbiParameters, type Address, type Hex } from "viem";

const SIGNATURE = "struct Signature { address signer; uint40 expiry; bytes data; }";

/** The part of the adapter's ABI that the definition needs. The whole would weigh on every browser. */
export const abi = parseAbi([
  SIGNATURE,
  "function isSigned(string, uint40, int192, Signature) view returns (bool)",
  "function hasSignedTwice(address) view returns (bool)",
  "error FeedNameOutOfRange(uint256, uint256)",
  "error SignerCountOutOfRange(uint256, uint256)",
  "error SignersNotAscending(address)",
  "error ThresholdNotAMajority(uint256, uint256)",
  "error TooFewSigners(uint256, uint256)",
  "error NotSignedTwice(address)",
]);

export interface Signature {
  signer: Address;
  /** The last second at which it counts, or zero for none. */
  expiry: number;
  data: Hex;
}

export const encodeProof = (value: bigint, signatures: readonly Signature[]): Hex =>
  encodeAbiParameters(parseAbiParameters(["int192, Signature[]", SIGNATURE]), [value, signatures]);
