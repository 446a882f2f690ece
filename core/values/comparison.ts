import { MAX_VALUE, MIN_VALUE, type Condition, type Operator } from "../condition.js";
import { parseDecimal } from "./decimal.js";
import { parseQuantity } from "./quantity.js";
import { quote, tidy, ValueError } from "./typed.js";

/** Longer spellings come first, so that `>=` is not read as `>`. */
const SPELLINGS: readonly [Operator, RegExp][] = [
  [">=", /^(?:> ?=|=>|[≥≧⩾]|at least|at or above|no less than|(?:greater|more) than or equal to)/i],
  ["<=", /^(?:< ?=|=<|[≤≦⩽]|at most|at or below|no more than|less than or equal to)/i],
  ["!=", /^(?:! ?=|<>|≠|not equal to)/i],
  ["==", /^(?:==?|exactly|equal to|equals)/i],
  [">", /^(?:>|above|over|(?:greater|more) than)/i],
  ["<", /^(?:<|below|under|less than)/i],
];

/** Adapters keep a value in an `int192`. */
export function checkValue(value: bigint): bigint {
  if (value <= MAX_VALUE && value >= MIN_VALUE) return value;
  throw new ValueError("The number is too large for an oracle's answer.", "Keep it below 10^39, in a larger unit.");
}

/** The operator of `> start` or `at least the start`. Undefined for any other text. */
export function operatorAgainstStart(text: string): Operator | undefined {
  const tidied = tidy(text);
  const [operator, spelling] = SPELLINGS.find(([, pattern]) => pattern.test(tidied)) ?? [];
  return spelling && /^ ?(?:the )?start$/i.test(tidied.replace(spelling, "")) ? operator : undefined;
}

/** `>= 3000 USD`, `≥ $3,000.50`, `at least 94.5 percent` */
export function parseCondition(text: string): Condition {
  const tidied = tidy(text);
  const [operator, spelling] = SPELLINGS.find(([, pattern]) => pattern.test(tidied)) ?? [];
  if (!operator || !spelling) {
    throw new ValueError(
      `${quote(text)} does not start with an operator.`,
      'Start with >, >=, <, <=, == or !=, as in ">= 3000 USD".',
    );
  }
  const { decimal, unit } = parseQuantity(tidied.replace(spelling, ""));
  if (unit && /[<>=≤≥≠]|\b(?:and|or)\b/i.test(unit)) {
    throw new ValueError(`${quote(text)} holds more than one comparison.`, "Give one operator, number and unit.");
  }
  const threshold = checkValue(parseDecimal(decimal));
  return unit ? { operator, threshold, unit } : { operator, threshold };
}
