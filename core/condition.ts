/** In the order of the Solidity enum. */
export const OPERATORS = [">", ">=", "<", "<=", "==", "!="] as const;
/** How a number is compared with a threshold. */
export type Operator = (typeof OPERATORS)[number];

/** How a number must compare with a threshold for the answer to be yes. */
export interface Condition {
  operator: Operator;
  /** With 18 decimals. */
  threshold: bigint;
  unit?: string;
}

/** The Solidity `Condition`. */
export interface EncodedCondition {
  operator: number;
  threshold: bigint;
}

export const encodeCondition = ({ operator, threshold }: Condition): EncodedCondition => ({
  operator: OPERATORS.indexOf(operator),
  threshold,
});

export function decodeCondition(encoded: EncodedCondition): Condition {
  const operator = OPERATORS[encoded.operator];
  if (!operator) throw new RangeError(`${encoded.operator} is not an operator.`);
  return { operator, threshold: encoded.threshold };
}

/** The ends of `int192`, in which adapters keep a value. */
export const MAX_VALUE = 2n ** 191n - 1n;
export const MIN_VALUE = -MAX_VALUE - 1n;

/** What a source is given where only its number is wanted, for a range, a scale or buckets to judge. */
export const anyNumber = (unit?: string): Condition => ({
  operator: ">=",
  threshold: MIN_VALUE,
  ...(unit && { unit }),
});

export const isAnyNumber = ({ operator, threshold }: Condition): boolean =>
  operator === ">=" && threshold === MIN_VALUE;

export function holds({ operator, threshold }: Condition, value: bigint): boolean {
  if (value === threshold) return operator === ">=" || operator === "<=" || operator === "==";
  return operator === "!=" || operator.startsWith(value > threshold ? ">" : "<");
}
