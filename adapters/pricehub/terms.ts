import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters, type Address, type Hex } from "viem";
import { decodeCondition, encodeCondition, type Condition } from "../../core/condition.js";

export interface PriceHubTerms {
  condition: Condition;
  hub: Address;
  feedId: Hex;
  /** Seconds. */
  maxAge: number;
  /** Seconds. */
  within: number;
}

const TERMS = parseAbiParameters([
  "Terms",
  "struct Terms { Condition condition; address hub; bytes4 feedId; uint32 maxAge; uint32 within; }",
  "struct Condition { uint8 operator; int192 threshold; }",
]);

export const encodeTerms = (terms: PriceHubTerms): Hex =>
  encodeAbiParameters(TERMS, [{ ...terms, condition: encodeCondition(terms.condition) }]);

export function decodeTerms(data: Hex): PriceHubTerms {
  const [terms] = decodeAbiParameters(TERMS, data);
  return { ...terms, condition: decodeCondition(terms.condition) };
}
