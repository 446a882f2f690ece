import type { Address, TypedDataDefinition } from "viem";

/** What a signature is bound to, whatever the moment. */
export interface Subject {
  chainId: number;
  adapter: Address;
  feed: string;
}

export interface Observation {
  time: number;
  /** With 18 decimals. */
  value: bigint;
  /** The last second at which the signature counts, or zero for none. */
  expiry: number;
}

const types = {
  Observation: [
    { name: "feed", type: "string" },
    { name: "time", type: "uint40" },
    { name: "value", type: "int192" },
    { name: "expiry", type: "uint40" },
  ],
} as const;

/** The EIP-712 message that a signer signs. */
export const typedObservation = (
  { chainId, adapter, feed }: Subject,
  observation: Observation,
): TypedDataDefinition<typeof types, "Observation"> => ({
  domain: { name: "Valora signed values", version: "1", chainId, verifyingContract: adapter },
  types,
  primaryType: "Observation",
  message: { feed, ...observation },
});
