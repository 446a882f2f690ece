import { MAX_VALUE, MIN_VALUE, type Condition } from "../condition.js";
import type { Range } from "../payout.js";
import { checkValue, parseCondition } from "./comparison.js";
import { parseDecimal } from "./decimal.js";
import { parseQuantity } from "./quantity.js";
import { quote, tidy, ValueError } from "./typed.js";

/** A lower bound and an upper one, in one unit. */
export type Bounds = [Condition, Condition];

const EXAMPLE = 'Write it like "between 3000 and 3200 USD", or ">= 3000 and <= 3200 USD".';

/** The one unit that some figures have, of which any may leave it out. */
export function commonUnit(text: string, figures: readonly { unit?: string }[]): string | undefined {
  const [unit, ...rest] = figures.flatMap((figure) => figure.unit ?? []);
  const other = rest.find((each) => each.toUpperCase() !== unit?.toUpperCase());
  if (!other) return unit;
  throw new ValueError(`${quote(text)} has two units, ${quote(unit ?? "")} and ${quote(other)}.`, "Use one.");
}

function parseFigure(text: string): { threshold: bigint; unit?: string } {
  const { decimal, unit } = parseQuantity(text);
  return { threshold: checkValue(parseDecimal(decimal)), unit };
}

/** The numbers that meet every condition, of which none may be `!=`. Values have 18 decimals, so nothing is lost. */
export function rangeOf(conditions: readonly Condition[]): Range {
  const range = { low: MIN_VALUE, high: MAX_VALUE };
  for (const { operator, threshold } of conditions) {
    if (!operator.startsWith("<")) range.low = operator === ">" ? threshold + 1n : threshold;
    if (!operator.startsWith(">")) range.high = operator === "<" ? threshold - 1n : threshold;
  }
  return range;
}

/** `between 3000 and 3200 USD`, which leaves out 3200, or `>= 3000 and <= 3200 USD`. Undefined if it has no "and". */
export function parseBounds(text: string): Bounds | undefined {
  const tidied = tidy(text);
  const isBetween = /^between\b/i.test(tidied);
  const [first = "", second, ...more] = tidied.replace(/^between\b/i, "").split(/ and /i);
  if (second === undefined && !isBetween) return undefined;
  if (second === undefined || more.length > 0) throw new ValueError(`${quote(text)} is not a range.`, EXAMPLE);

  const both: Condition[] = isBetween
    ? [
        { operator: ">=", ...parseFigure(first) },
        { operator: "<", ...parseFigure(second) },
      ]
    : [parseCondition(first), parseCondition(second)];
  const [lower, upper] = [">", "<"].map((side) => both.find(({ operator }) => operator.startsWith(side)));
  if (!lower || !upper) throw new ValueError(`${quote(text)} needs a lower bound and an upper one.`, EXAMPLE);
  const { low, high } = rangeOf(both);
  if (low > high) throw new ValueError(`No number is ${quote(text)}.`, "Make the lower bound the smaller figure.");

  const unit = commonUnit(text, both);
  return [
    { ...lower, unit },
    { ...upper, unit },
  ];
}

/** `0 to 100 %` */
export function parseScale(text: string): Range & { unit?: string } {
  const [first = "", second, ...more] = tidy(text)
    .replace(/^from /i, "")
    .split(/ to /i);
  if (second === undefined || more.length > 0) {
    throw new ValueError(`${quote(text)} is not a scale.`, 'Write it like "0 to 100 %".');
  }
  const [low, high] = [parseFigure(first), parseFigure(second)];
  if (low.threshold >= high.threshold)
    throw new ValueError(`${quote(text)} does not rise.`, "Put the lower end first.");
  return { low: low.threshold, high: high.threshold, unit: commonUnit(text, [low, high]) };
}
