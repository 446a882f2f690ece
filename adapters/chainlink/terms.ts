import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters, type Address, type Hex } from "viem";
import { decodeCondition, encodeCondition, type Condition } from "../../core/condition.js";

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

const TERMS = parseAbiParameters([
  "Terms",
  "struct Terms { Condition condition; uint16 sequencerPhase; Leg[] legs; }",
  "struct Condition { uint8 operator; int192 threshold; }",
  "struct Leg { address feed; uint16 phase; uint8 decimals; uint32 maxAge; bool divides; }",
]);

export const encodeTerms = (terms: ChainlinkTerms): Hex =>
  encodeAbiParameters(TERMS, [{ ...terms, condition: encodeCondition(terms.condition) }]);

export function decodeTerms(data: Hex): ChainlinkTerms {
  const [terms] = decodeAbiParameters(TERMS, data);
  return { ...terms, condition: decodeCondition(terms.condition) };
}
