import type { Hex } from "viem";
import type { Token } from "../../core/networks/network.js";
import type { Outcome } from "../../core/question.js";

/** One thing that happened in a simulation. */
export interface TimelineEntry {
  /** Seconds from `endsAt`. */
  at: number;
  who: string;
  what: string;
  /** Of every transaction that it took, approvals included. */
  gas: bigint;
  /** Why it did not happen. */
  refused?: string;
}

/** What happened in one scenario. */
export interface Report {
  claimId: Hex;
  outcome: Outcome;
  /** The backend that answered: `quorum` for a vote, and null if none did. */
  backend: string | null;
  /** With 18 decimals. */
  value: bigint;
  /** Whether the answer was final before `endsAt`. */
  early: boolean;
  /** What a YES share pays, with 18 decimals. In a set, that of the first outcome. */
  payout: bigint;
  /** The outcome that won, as it was written, and what a YES share of each pays. */
  set?: { winner: string | null; payouts: bigint[] };
  timeline: TimelineEntry[];
  token: Token;
  /** What each party gained or lost in all, in `token`. Those who broke even are left out. */
  paid: { who: string; amount: bigint }[];
}
