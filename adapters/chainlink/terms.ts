import { concat, hexToNumber, numberToHex, slice, type Address, type Hex } from "viem";
import type { Condition } from "../../core/condition.js";
import { priceTerms } from "../kit/prices/terms.js";

export const MAX_LEGS = 4;

export interface ChainlinkLeg {
  feed: Address;
  phase: number;
  decimals: number;
  /** Seconds. */
  maxAge: number;
  divides: boolean;
}

export interface ChainlinkTerms {
  condition: Condition;
  /** Zero on a network with no uptime feed. */
  sequencerPhase: number;
  legs: readonly ChainlinkLeg[];
}

export const { encode: encodeTerms, decode: decodeTerms } = priceTerms<ChainlinkTerms>(
  "Condition condition; uint16 sequencerPhase; Leg[] legs;",
  "struct Leg { address feed; uint16 phase; uint8 decimals; uint32 maxAge; bool divides; }",
);

/** `abi.encode(terms, startsAt)`. The start goes after the first word, which is the offset of the rest. */
export const encodeTouch = (terms: ChainlinkTerms, startsAt: number): Hex =>
  concat([numberToHex(64, { size: 32 }), numberToHex(startsAt, { size: 32 }), slice(encodeTerms(terms), 32)]);

export const decodeTouch = (data: Hex): ChainlinkTerms & { startsAt: number } => ({
  ...decodeTerms(data),
  startsAt: hexToNumber(slice(data, 32, 64)),
});
