import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters, type Address, type Hex } from "viem";

/** The Solidity `EarlyAdapter.Terms`. */
export interface EarlyTerms {
  source: Address;
  /** Zero for no such limit. */
  startsAt: number;
  /** The source's own. */
  terms: Hex;
}

const TERMS = parseAbiParameters("(address source, uint40 startsAt, bytes terms)");

export const encodeEarly = (terms: EarlyTerms): Hex => encodeAbiParameters(TERMS, [terms]);

export const decodeEarly = (data: Hex): EarlyTerms => decodeAbiParameters(TERMS, data)[0];
