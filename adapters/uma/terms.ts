import {
  decodeAbiParameters,
  encodeAbiParameters,
  hexToString,
  maxInt256,
  minInt256,
  parseAbiParameters,
  stringToHex,
  zeroAddress,
  zeroHash,
  type Address,
  type Hex,
} from "viem";
import { decodeCondition, encodeCondition, type Condition } from "../../core/condition.js";
import { InputError } from "../../core/errors.js";
import { choiceAt } from "../../core/payout.js";
import type { Answer, Prior } from "../../core/question.js";

/** The Solidity `BondedTerms`, which all three UMA backends share. */
export interface UmaTerms {
  /** Must be `quotable`. */
  text: string;
  token: Address;
  /** The adapter raises it to the oracle's minimum. */
  bond: bigint;
  liveness: number;
  reopenOnDispute: boolean;
  /**
   * For a numeric question: `NUMERICAL` or a price identifier, and what the number is compared with. For a choice:
   * `MULTIPLE_CHOICE_QUERY`, and at most the count of the outcomes, which the text's last paragraph names.
   */
  numeric?: { identifier: string; condition: Condition };
  escalationManager?: Address;
  priors: readonly Prior[];
}

const TERMS = parseAbiParameters([
  "Terms",
  "struct Terms { string text; address token; uint256 bond; uint32 liveness; bool reopenOnDispute; bytes32 identifier; Condition condition; address escalationManager; Prior[] priors; }",
  "struct Condition { uint8 operator; int192 threshold; }",
  "struct Prior { address adapter; bytes32 id; }",
]);

export const YES_OR_NO = "YES_OR_NO_QUERY";
export const NUMERICAL = "NUMERICAL";
export const MULTIPLE_CHOICE = "MULTIPLE_CHOICE_QUERY";
export const TOO_EARLY = minInt256;
export const UNRESOLVABLE = maxInt256;

export const HALF = 5n * 10n ** 17n;

const VALUES = { yes: 10n ** 18n, no: 0n, ambiguous: HALF } as const;

export const identifierHex = (name: string): Hex => stringToHex(name, { size: 32 });
export const identifierName = (identifier: Hex): string => hexToString(identifier, { size: 32 });

/** What OOv2 and Skinny are asked under. */
export const requestIdentifier = ({ numeric }: UmaTerms): Hex => identifierHex(numeric?.identifier ?? YES_OR_NO);

export function encodeUmaTerms({ numeric, escalationManager = zeroAddress, ...terms }: UmaTerms): Hex {
  const identifier = numeric ? identifierHex(numeric.identifier) : zeroHash;
  const condition = numeric ? encodeCondition(numeric.condition) : { operator: 0, threshold: 0n };
  return encodeAbiParameters(TERMS, [{ ...terms, identifier, condition, escalationManager }]);
}

export function decodeUmaTerms(data: Hex): UmaTerms {
  const [{ identifier, condition, escalationManager, ...terms }] = decodeAbiParameters(TERMS, data);
  return {
    ...terms,
    ...(identifier !== zeroHash && {
      numeric: { identifier: identifierName(identifier), condition: decodeCondition(condition) },
    }),
    ...(escalationManager !== zeroAddress && { escalationManager }),
  };
}

/** The names that voters choose from, on a question with several outcomes. */
export const choicesOf = ({ text, numeric }: Pick<UmaTerms, "text" | "numeric">): string[] | undefined =>
  numeric?.identifier === MULTIPLE_CHOICE ? text.slice(text.lastIndexOf("\n\n") + 2).split("\n") : undefined;

/** Whether 0.5 means "there is no such number". An adapter of version 0.1.0 takes it for a half. */
const halfIsAmbiguous = ({ numeric }: UmaTerms, firstRelease: boolean): boolean =>
  numeric?.identifier === NUMERICAL && !firstRelease;

/** The number that stands for an answer at the oracle. */
export function valueOf(terms: UmaTerms, answer: Answer, firstRelease = false): bigint {
  if (typeof answer === "bigint") return answer;
  if (!terms.numeric) return VALUES[answer];
  if (answer === "ambiguous") return halfIsAmbiguous(terms, firstRelease) ? HALF : UNRESOLVABLE;
  if (choicesOf(terms)) throw new InputError(`This question has several outcomes. Name one, or give "ambiguous".`);
  throw new InputError(`This question asks for a number, not for ${answer}. Give the number, or "ambiguous".`);
}

/** A number that is no valid answer, such as 42 for yes or no, comes back as it is. */
export function answerFor(terms: UmaTerms, value: bigint, firstRelease = false): Answer {
  if (!terms.numeric) return (["yes", "no", "ambiguous"] as const).find((word) => VALUES[word] === value) ?? value;
  return value === UNRESOLVABLE || value === valueOf(terms, "ambiguous", firstRelease) ? "ambiguous" : value;
}

/** Whether the adapter could make an outcome of a number. */
export function isAnswer(terms: UmaTerms, value: bigint): boolean {
  if (answerFor(terms, value) !== value) return true;
  const names = choicesOf(terms);
  return names
    ? choiceAt(names, value) !== undefined
    : terms.numeric !== undefined && BigInt.asIntN(192, value) === value;
}
