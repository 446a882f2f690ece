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
import type { Answer, Prior } from "../../core/question.js";

/** The Solidity `BondedTerms`, which all three UMA backends share. */
export interface UmaTerms {
  /** Must be `quotable`. */
  text: string;
  token: Address;
  /** Zero takes the oracle's own figure. */
  bond: bigint;
  liveness: number;
  reopenOnDispute: boolean;
  /** For a numeric question: `NUMERICAL` or a price identifier, and what the number is compared with. */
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
export const TOO_EARLY = minInt256;
export const UNRESOLVABLE = maxInt256;

const VALUES = { yes: 10n ** 18n, no: 0n, ambiguous: 5n * 10n ** 17n } as const;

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

/** The number that stands for an answer at the oracle. */
export function valueOf({ numeric }: UmaTerms, answer: Answer): bigint {
  if (typeof answer === "bigint") return answer;
  if (!numeric) return VALUES[answer];
  if (answer === "ambiguous") return UNRESOLVABLE;
  throw new InputError(`This question asks for a number, not for ${answer}. Give the number, or "ambiguous".`);
}

/** A number that is no valid answer, such as 42 for yes or no, comes back as it is. */
export function answerFor({ numeric }: UmaTerms, value: bigint): Answer {
  if (numeric) return value === UNRESOLVABLE ? "ambiguous" : value;
  return (["yes", "no", "ambiguous"] as const).find((word) => VALUES[word] === value) ?? value;
}
