import { encodeAbiParameters, keccak256, parseAbiParameters, type Address, type Hex } from "viem";
import type { Condition } from "../../core/condition.js";
import { priceTerms } from "../kit/prices/terms.js";
import type { SignedFeed } from "./config.js";

/** A feed as the terms pin it. */
export interface PinnedFeed {
  name: string;
  /** Ascending. */
  signers: readonly Address[];
  threshold: number;
  anyNumber: boolean;
}

export interface SignedTerms {
  condition: Condition;
  feed: PinnedFeed;
}

const FEED = "struct Feed { string name; address[] signers; uint8 threshold; bool anyNumber; }";

export const terms = priceTerms<SignedTerms>("Condition condition; Feed feed;", FEED);

export const pinFeed = (name: string, { signers, threshold, anyNumber }: SignedFeed): PinnedFeed => ({
  name,
  signers: signers.map(({ address }) => address).sort((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1)),
  threshold,
  anyNumber,
});

/** What the registry lists, beside the adapter's address. */
export const keyOf = (feed: PinnedFeed): Hex =>
  keccak256(encodeAbiParameters(parseAbiParameters(["Feed", FEED]), [feed]));
