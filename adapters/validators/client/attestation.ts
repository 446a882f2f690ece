import { isAddress, isHash, isHex, size, stringToBytes, type Address, type Hex, type TypedDataDefinition } from "viem";
import * as z from "zod";
import { InputError } from "../../../core/errors.js";
import type { Network } from "../../../core/networks/network.js";
import { adapterOn } from "../contracts.js";

/** What a validator can attest. */
export type Vote = "YES" | "NO";

/** What a validator cites for a vote. */
export interface Evidence {
  /** A name on the list of trust scores. */
  source: string;
  /** This or `ipfsHash` must not be empty. */
  doi: string;
  ipfsHash: string;
  excerpt: string;
}

/** A validator's signed vote. As JSON it is the documented attestation format. */
export interface Attestation {
  /** The id of the question on the validators' adapter. */
  claimId: Hex;
  vote: Vote;
  evidence: Evidence;
  validator: Address;
  signature: Hex;
}

const MAX_EVIDENCE_SIZE = 2048;
const MAX_SIGNATURE_SIZE = 4096;

const TYPES = {
  Attestation: [
    { name: "claimId", type: "bytes32" },
    { name: "vote", type: "string" },
    { name: "evidence", type: "Evidence" },
    { name: "validator", type: "address" },
  ],
  Evidence: [
    { name: "source", type: "string" },
    { name: "doi", type: "string" },
    { name: "ipfsHash", type: "string" },
    { name: "excerpt", type: "string" },
  ],
} as const;

/** What to sign, for a wallet that gathers its signatures in its own way. */
export function attestationTypedData(
  network: Network,
  { claimId, vote, evidence, validator }: Omit<Attestation, "signature">,
): TypedDataDefinition<typeof TYPES, "Attestation"> {
  const { chainId } = network;
  return {
    domain: { name: "Valora Validators", version: "1", chainId, verifyingContract: adapterOn(network).address },
    types: TYPES,
    primaryType: "Attestation",
    message: { claimId, vote, evidence, validator },
  };
}

const hex = <type extends Hex>(test: (text: string) => boolean, message: string): z.ZodType<type> =>
  z.custom<type>((value) => typeof value === "string" && test(value), message);

// Bounded, so that one entry cannot make a batch too large to send.
const text = z.string().max(MAX_EVIDENCE_SIZE);

const schema: z.ZodType<Attestation> = z.object({
  claimId: hex(isHash, "must be 0x and 64 hex digits"),
  vote: z.enum(["YES", "NO"]),
  evidence: z.object({ source: text, doi: text, ipfsHash: text, excerpt: text }),
  validator: hex(isAddress, "must be an address"),
  signature: hex(
    (digits) => isHex(digits) && digits.length % 2 === 0 && size(digits) <= MAX_SIGNATURE_SIZE,
    `must be hex, of ${MAX_SIGNATURE_SIZE} bytes at most`,
  ),
});

/** Checks the shape of an attestation that came from someone else. Only the adapter can check the rest. */
export function parseAttestation(value: unknown): Attestation {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) => [path.join("."), message].filter(Boolean).join(": "));
  throw new InputError(`This is not an attestation. ${problems.join("; ")}.`);
}

/** Refuses what the adapter would, before anything is signed. */
export function checkEvidence({ doi, ipfsHash, excerpt }: Evidence): void {
  if (!doi && !ipfsHash) throw new InputError("Evidence needs a DOI or an IPFS hash.");
  const { length } = stringToBytes(doi + ipfsHash + excerpt);
  if (length > MAX_EVIDENCE_SIZE) {
    throw new InputError(`The evidence is ${length} bytes, and the most is ${MAX_EVIDENCE_SIZE}. Shorten the excerpt.`);
  }
}
