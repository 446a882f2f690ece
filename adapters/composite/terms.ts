import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters, type Address, type Hex } from "viem";
import { decodeCondition, encodeCondition, type Condition } from "../../core/condition.js";
import type { Prior, Question } from "../../core/question.js";

export const MAX_SOURCES = 8;

export interface CompositeTerms {
  children: readonly { adapter: Address; question: Question }[];
  /** Empty unless the question is itself in a fallback list. */
  priors: readonly Prior[];
}

const FALLBACK = parseAbiParameters(
  "(address adapter, (uint40 time, uint40 deadline, bytes terms) question)[], (address adapter, bytes32 id)[]",
);
const QUORUM = [...FALLBACK, { type: "uint8" }] as const;
const COMPARISON = [...FALLBACK, ...parseAbiParameters("(uint8 operator, int192 threshold)[]")] as const;

export const encodeFallback = ({ children, priors }: CompositeTerms): Hex =>
  encodeAbiParameters(FALLBACK, [children, priors]);

export const encodeQuorum = ({ children, priors, quorum }: CompositeTerms & { quorum: number }): Hex =>
  encodeAbiParameters(QUORUM, [children, priors, quorum]);

/** The first child is about the question's time. A second one is about the start, and its number is subtracted. */
export const encodeComparison = (terms: CompositeTerms & { conditions: readonly Condition[] }): Hex =>
  encodeAbiParameters(COMPARISON, [terms.children, terms.priors, terms.conditions.map(encodeCondition)]);

/** Reads the terms of any kind, since the others start as a fallback's do. */
export function decodeComposite(data: Hex): CompositeTerms {
  const [children, priors] = decodeAbiParameters(FALLBACK, data);
  return { children, priors };
}

export const decodeQuorum = (data: Hex): number => decodeAbiParameters(QUORUM, data)[2];

export const decodeConditions = (data: Hex): Condition[] =>
  decodeAbiParameters(COMPARISON, data)[2].map(decodeCondition);
