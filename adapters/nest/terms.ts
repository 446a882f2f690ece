import { numberToHex, type Hex } from "viem";
import type { Condition } from "../../core/condition.js";
import { priceTerms } from "../kit/prices/terms.js";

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

export const { encode: encodeTerms, decode: decodeTerms } = priceTerms<NestTerms>(
  "Condition condition; uint32 channel; uint16 pair; uint16 span; uint32 maxAge; uint8 unitDecimals; uint8 tokenDecimals;",
);

/** The `key` of the pair's source. */
export const keyOf = ({ channel, pair }: NestPair): Hex =>
  numberToHex((BigInt(channel) << 128n) | BigInt(pair), { size: 32 });
