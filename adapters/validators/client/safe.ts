// A Safe accepts its owners' signatures over its own wrapping of a digest, not over the digest.
import {
  concat,
  hashTypedData,
  isHex,
  parseAbi,
  recoverAddress,
  size,
  slice,
  type Address,
  type Hex,
  type PublicClient,
  type TypedDataDefinition,
} from "viem";
import { InputError } from "../../../core/errors.js";
import { unlessRefused } from "../../kit/prices/requests.js";

const safeAbi = parseAbi([
  "function getOwners() view returns (address[])",
  "function getThreshold() view returns (uint256)",
]);
const SIGNATURE_SIZE = 65;

export interface Safe {
  address: Address;
  owners: readonly Address[];
  threshold: number;
}

/** Undefined if the account is no Safe. */
export async function readSafe(client: PublicClient, address: Address): Promise<Safe | undefined> {
  if (!(await client.getCode({ address }))) return undefined;
  const [owners, threshold] = await Promise.all([
    unlessRefused(client.readContract({ address, abi: safeAbi, functionName: "getOwners" })),
    unlessRefused(client.readContract({ address, abi: safeAbi, functionName: "getThreshold" })),
  ]);
  return owners && threshold ? { address, owners, threshold: Number(threshold) } : undefined;
}

export const safeMessage = (chainId: number, { address }: Safe, digest: Hex): TypedDataDefinition => ({
  domain: { chainId, verifyingContract: address },
  types: { SafeMessage: [{ name: "message", type: "bytes" }] },
  primaryType: "SafeMessage",
  message: { message: digest },
});

/** Owners' signatures as a Safe takes them: each once, by ascending address. */
export async function joinSignatures(safe: Safe, message: TypedDataDefinition, given: readonly Hex[]): Promise<Hex> {
  const hash = hashTypedData(message);
  const byOwner = new Map<Address, Hex>();
  for (const all of given) {
    if (!isHex(all) || size(all) % SIGNATURE_SIZE !== 0) throw new InputError("An owner's signature has 65 bytes.");
    for (let start = 0; start < size(all); start += SIGNATURE_SIZE) {
      const signature = slice(all, start, start + SIGNATURE_SIZE);
      const owner = await recoverAddress({ hash, signature }).catch(() => undefined);
      if (!owner || !safe.owners.includes(owner)) {
        throw new InputError(
          `A signature is not by an owner of the Safe ${safe.address}, or is for another vote or evidence.`,
        );
      }
      byOwner.set(owner, signature);
    }
  }
  return concat([...byOwner].sort(([a], [b]) => (BigInt(a) < BigInt(b) ? -1 : 1)).map(([, signature]) => signature));
}

/** How many more owners must sign. */
export const signaturesLacking = ({ threshold }: Safe, signature: Hex): number =>
  Math.max(0, threshold - Math.floor(size(signature) / SIGNATURE_SIZE));
