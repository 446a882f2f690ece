import type { Address, Hex } from "viem";
import type { QuestionRef } from "../core/question.js";
import type { BackendPlugin } from "../adapters/kit/plugin.js";
import type { LocalDeployment } from "../adapters/kit/local-oracle.js";

/** A question less its terms, in Unix seconds. */
export interface When {
  time: number;
  deadline: number;
}

/** What the conformance suite needs to know about a backend, beyond its definition. */
export interface Harness {
  /** A backend of your own, with `deploy` and `local`, or the name of a built-in one. */
  backend: BackendPlugin | string;
  /** Valid terms. The question's time is a day ahead. Bonded terms have no priors and no `reopenOnDispute`. */
  terms(world: LocalDeployment, when: When): Promise<Hex>;
  /** Terms that `ask` must refuse, by the name of the error. Includes each duration beyond each of its bounds. */
  badTerms(world: LocalDeployment, when: When): Promise<[error: string, terms: Hex][]>;
  /**
   * Plays the outside world from before the question's time, and stops after it, at a point from which the definition's
   * steps, sent as they fall due, end in `answer`. It does not resolve the question.
   */
  arrange(world: LocalDeployment, ref: QuestionRef, answer: "yes" | "no"): Promise<void>;
  /** Where people answer, after `arrange`: the question as the tool that they use shows it. */
  shown?(world: LocalDeployment, ref: QuestionRef): Promise<{ title: string; description: string }>;
  /** After `arrange("yes")`: what the outside world can do later that must not change the answer. */
  disturb?(world: LocalDeployment, ref: QuestionRef): Promise<void>;
  /** How many seconds after `arrange` the answer is sure to be there still. By default, until the deadline. */
  patience?: number;
  /** After `arrange`: well-formed proofs of something untrue. */
  falseProofs?(world: LocalDeployment, ref: QuestionRef): Promise<Hex[]>;
  /** The settings that a source cannot do without, where `shown` is given. */
  settings?: Record<string, unknown>;
  /** Where bonds grow from round to round: the largest that `terms` can call for, which `sourcesOf` must report. */
  largestBond?: bigint;
  /** Those who judge disputes on the adapter itself, such as a council. Nobody else may have a power there. */
  arbiters?(world: LocalDeployment): Address[];
  /** Where bonds are posted at an outside oracle: settles the live proposal at the oracle, as a third party can. */
  settleDirectly?(world: LocalDeployment, ref: QuestionRef): Promise<void>;
}
