import type { Address, Hex } from "viem";
import type { Condition } from "../../core/condition.js";
import { priceTerms } from "../kit/prices/terms.js";

export interface PriceHubTerms {
  condition: Condition;
  hub: Address;
  feedId: Hex;
  /** Seconds. */
  maxAge: number;
  /** Seconds. */
  within: number;
}

export const { encode: encodeTerms, decode: decodeTerms } = priceTerms<PriceHubTerms>(
  "Condition condition; address hub; bytes4 feedId; uint32 maxAge; uint32 within;",
);
