import { decodeAbiParameters, encodeAbiParameters, numberToHex, parseAbiParameters, type Hex } from "viem";
import { decodeCondition, encodeCondition, type Condition } from "../../core/condition.js";

export interface NestPair {
  channel: number;
  pair: number;
}

export interface NestTerms extends NestPair {
  condition: Condition;
  /** Blocks. */
  span: number;
  /** Blocks. */
  maxAge: number;
  unitDecimals: number;
  tokenDecimals: number;
}

const TERMS = parseAbiParameters([
  "Terms",
  "struct Terms { Condition condition; uint32 channel; uint16 pair; uint16 span; uint32 maxAge; uint8 unitDecimals; uint8 tokenDecimals; }",
  "struct Condition { uint8 operator; int192 threshold; }",
]);

export const encodeTerms = (terms: NestTerms): Hex =>
  encodeAbiParameters(TERMS, [{ ...terms, condition: encodeCondition(terms.condition) }]);

export function decodeTerms(data: Hex): NestTerms {
  const [terms] = decodeAbiParameters(TERMS, data);
  return { ...terms, condition: decodeCondition(terms.condition) };
}

/** The `key` of the pair's source. */
export const keyOf = ({ channel, pair }: NestPair): Hex =>
  numberToHex((BigInt(channel) << 128n) | BigInt(pair), { size: 32 });
