import { decodeAbiParameters, encodeAbiParameters, maxInt256, parseAbiParameters, type Address, type Hex } from "viem";
import { decodeCondition, encodeCondition, MAX_VALUE, type Condition } from "../../core/condition.js";
import { InputError } from "../../core/errors.js";
import { withCondition } from "../../core/format.js";
import type { Answer, Prior } from "../../core/question.js";

/** In the order of the Solidity enum. */
const FORMS = ["yes-or-no", "number", "choice"] as const;

/** The Solidity `StakingTerms`. */
export interface StakingTerms {
  token: Address;
  /** The size of the first round. */
  bond: bigint;
  escalateAt: bigint;
  arbitratorReward: bigint;
  liveness: number;
  form: (typeof FORMS)[number];
  /** Judges a number. For a choice it is at most the last outcome's value. */
  condition?: Condition;
  priors: readonly Prior[];
  arbitrator: Address;
  arbitratorTerms: Hex;
  /** Read from the arbitrator's terms, where its backend is known. It is not encoded. */
  text?: string;
}

const TERMS = parseAbiParameters(
  "(address token, uint96 bond, uint96 escalateAt, uint96 arbitratorReward, uint32 liveness, uint8 form, (uint8 operator, int192 threshold) condition, (address adapter, bytes32 id)[] priors, address arbitrator, bytes arbitratorTerms)",
);

const WORDS = { yes: 10n ** 18n, no: 0n, ambiguous: 5n * 10n ** 17n } as const;

export function encodeStaking({ form, condition, ...terms }: StakingTerms): Hex {
  const judged = condition ? encodeCondition(condition) : { operator: 0, threshold: 0n };
  return encodeAbiParameters(TERMS, [{ ...terms, form: FORMS.indexOf(form), condition: judged }]);
}

export function decodeStaking(data: Hex): StakingTerms {
  const [{ form: index, condition, ...terms }] = decodeAbiParameters(TERMS, data);
  const form = FORMS[index];
  if (!form) throw new RangeError(`${index} is not a form of answer.`);
  return { ...terms, form, ...(form !== "yes-or-no" && { condition: decodeCondition(condition) }) };
}

/** The kind of answer that terms take, in words. */
export function wantedBy({ form, condition }: Pick<StakingTerms, "form" | "condition">): string {
  if (!condition) return "yes or no";
  return form === "choice"
    ? `one of ${condition.threshold / WORDS.yes} outcomes`
    : withCondition("a number", condition);
}

/** What fills a round, counted from 0. */
export const sizeOf = ({ bond }: Pick<StakingTerms, "bond">, round: number): bigint => bond << BigInt(round);

/** The size of the round that goes to the arbitrator. */
export function largestRound({ bond, escalateAt }: Pick<StakingTerms, "bond" | "escalateAt">): bigint {
  return bond === 0n || bond >= escalateAt ? bond : largestRound({ bond: 2n * bond, escalateAt });
}

/** An answer as `propose` and `stake` take it. */
export function valueOf({ form }: StakingTerms, answer: Answer): bigint {
  if (typeof answer === "bigint") {
    if (form === "yes-or-no") throw new InputError("This question takes yes, no or ambiguous.");
    return answer;
  }
  if (form === "yes-or-no") return WORDS[answer];
  if (answer === "ambiguous") return maxInt256;
  throw new InputError(
    `This question takes ${form === "number" ? "a number" : "an outcome"} or ambiguous, not ${answer}.`,
  );
}

/** An answer as the adapter keeps it. */
export function answerOf({ form }: StakingTerms, kept: bigint): Answer {
  if (kept === MAX_VALUE) return "ambiguous";
  if (form !== "yes-or-no") return kept;
  return kept === 0n ? "no" : "yes";
}
