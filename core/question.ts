import { encodeAbiParameters, keccak256, parseAbiParameters, type Address, type Hex } from "viem";

/** The Solidity `Question`. Times are Unix seconds. */
export interface Question {
  time: number;
  deadline: number;
  terms: Hex;
}

/** A question, and the adapter that it is put to. */
export interface QuestionRef {
  id: Hex;
  adapter: Address;
  question: Question;
}

/** A question that stands earlier in a fallback list. */
export interface Prior {
  adapter: Address;
  id: Hex;
}

/** In the order of the Solidity enum. */
export const OUTCOMES = ["pending", "yes", "no", "ambiguous", "unanswered"] as const;
/** `ambiguous`: the oracle ruled that there is no yes or no. `unanswered`: it failed. All but `pending` are final. */
export type Outcome = (typeof OUTCOMES)[number];

/** What a person can propose: a word, or for a numeric question a number with 18 decimals. */
export type Answer = "yes" | "no" | "ambiguous" | bigint;

export const HOUR = 3600;
export const DAY = 24 * HOUR;
export const MIN_WINDOW = 72 * HOUR;
export const MAX_WINDOW = 365 * DAY;

export function outcomeAt(index: number): Outcome {
  const outcome = OUTCOMES[index];
  if (!outcome) throw new RangeError(`${index} is not an outcome.`);
  return outcome;
}

const ID_FIELDS = parseAbiParameters("uint256, address, uint40, uint40, bytes32");

/** The adapter's `idOf`, with no request. */
export function refOf(chainId: number, adapter: Address, question: Question): QuestionRef {
  const { time, deadline, terms } = question;
  const id = keccak256(encodeAbiParameters(ID_FIELDS, [BigInt(chainId), adapter, time, deadline, keccak256(terms)]));
  return { id, adapter, question };
}
