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
