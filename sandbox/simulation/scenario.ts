import type { Answer } from "../../core/question.js";
import type { Verdict } from "../../adapters/kit/local-oracle.js";

/** Something that the outside world does. Prices and numbers have 18 decimals. */
export type ScenarioEvent =
  | { publish: string; feed: string; price: bigint }
  | { migrate: string }
  | { sequencer: "up" | "down" }
  | { propose: Answer }
  | { dispute: true }
  | { vote: Verdict };

/** `at` is in seconds from the claim's `endsAt`. Steps with the same `at` play in order. */
export type ScenarioStep = ScenarioEvent & { at: number };

/** What the world does to a question in a simulation. */
export interface Scenario {
  /** The keeper is offline until this many seconds after `endsAt`. By default 0. */
  keeperFrom?: number;
  steps: readonly ScenarioStep[];
}

/** A simulation's chain starts this long before `endsAt`. */
export const LEAD_TIME = 7 * 24 * 3600;
