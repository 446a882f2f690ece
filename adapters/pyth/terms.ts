import type { Address, Hex } from "viem";
import type { Condition } from "../../core/condition.js";
import { priceTerms } from "../kit/prices/terms.js";

export interface PythTerms {
  condition: Condition;
  pyth: Address;
  feedId: Hex;
  /** Seconds. */
  within: number;
  /** Millionths of the price. */
  maxConfidence: number;
}

export const terms = priceTerms<PythTerms>(
  "Condition condition; address pyth; bytes32 feedId; uint32 within; uint32 maxConfidence;",
);
