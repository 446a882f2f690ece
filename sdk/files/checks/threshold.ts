import type { Condition } from "../../../core/condition.js";
import type { Finding } from "../../../core/errors.js";
import { formatValue } from "../../../core/format.js";
import { printableLine } from "../../../core/printable.js";
import { quote } from "../../../core/values/index.js";
import { pairsOf } from "./assets.js";
import type { Check, CheckedClaim } from "./claim.js";
import { comparisonsIn, factorOf, unitOf, type Comparison } from "./comparisons.js";
import { sentencesOf } from "./sentences.js";

const CURRENCIES = ["USD", "EUR", "GBP", "JPY"];
const SCALE = /\b(?:thousand|million|billion|trillion)s?\b/i;
const DECIDES = "The condition decides, whatever the words say: correct one of them.";

export const conditionText = ({ operator, threshold, unit = "" }: Condition): string =>
  printableLine(`${operator} ${formatValue(threshold)} ${unit}`);

const sideOf = ({ operator }: Pick<Comparison, "operator">): string | undefined => operator?.charAt(0);

type Mismatch = { comparison: Comparison; how: string; fix?: string } | undefined;

/** `loose` lets "above" stand for "at or above", as it may in a title whose description is exact. */
function mismatchIn(
  sentences: Comparison[][],
  condition: Condition,
  unit: string | undefined,
  loose: boolean,
): Mismatch {
  const thresholds = [1n, factorOf(SCALE.exec(condition.unit ?? "")?.[0] ?? "")].map((by) => by * condition.threshold);
  const isThreshold = ({ values }: Comparison): boolean => values.some((value) => thresholds.includes(value));
  const isMoney = (name = ""): boolean => CURRENCIES.includes(name);
  const isAlike = (one: Comparison): boolean =>
    one.unit === undefined || one.unit === unit || (isMoney(one.unit) && (!unit || isMoney(unit)));

  const same = sentences.flat().filter(isThreshold);
  const [first] = same;
  // The right figure in passing does not make up for a comparison with the wrong one.
  const alike = sentences.flat().filter(isAlike);
  const other = first
    ? alike.find((one) => one.compared && isMoney(one.unit))
    : (alike.find((one) => one.compared) ?? alike.find((one) => isMoney(one.unit)));
  if (other && !same.some(({ compared }) => compared)) return { comparison: other, how: "has another figure than" };
  if (!first) return undefined;
  if (unit && same.every((one) => isMoney(one.unit) && one.unit !== unit) && (isMoney(unit) || !condition.unit)) {
    return { comparison: first, how: "has another currency than" };
  }

  const sided = same.filter(({ operator }) => operator);
  const agreeing = sided.filter((one) => sideOf(one) === sideOf(condition));
  if (sided[0] && !agreeing[0]) return { comparison: sided[0], how: "makes YES another side than" };

  const across = { ">": "<", "<": ">" }[condition.operator.charAt(0)];
  const bound = sentences
    .filter((sentence) => sentence.some((one) => one.operator && isThreshold(one)))
    .flat()
    .find((one) => across && sideOf(one) === across && isAlike(one) && !isThreshold(one));
  if (bound) {
    const fix = 'For a range, write the condition like "between 3000 and 3200 USD".';
    return { comparison: bound, how: "is a second bound, which is missing from", fix };
  }
  if (loose || !agreeing[0] || agreeing.some(({ operator }) => operator === condition.operator)) return undefined;
  return { comparison: agreeing[0], how: `differs at exactly ${formatValue(condition.threshold)} from` };
}

/** For a range: a figure that the words compare with, and that is neither of its ends. */
function strayBoundIn(sentences: Comparison[][], bounds: readonly Condition[], unit: string | undefined): Mismatch {
  const isBound = ({ values }: Comparison): boolean => bounds.some(({ threshold }) => values.includes(threshold));
  const comparison = sentences.flat().find((one) => one.compared && one.unit === unit && !isBound(one));
  return comparison && { comparison, how: "has another figure than" };
}

/** The words give another figure, currency or side than the condition does. */
export const checkThreshold: Check = (claim) => thresholdFindings(claim, false);

/** With `ignoresTies`, it does not matter which side the threshold itself is on. */
export function thresholdFindings({ title, description, resolution }: CheckedClaim, ignoresTies: boolean): Finding[] {
  // A later source that differs from this one has a warning of its own.
  const source = resolution.find(
    ({ preview, comparison }) => preview.condition ?? (comparison && !comparison.startsAt),
  );
  const conditions = source?.preview.condition ? [source.preview.condition] : (source?.comparison?.conditions ?? []);
  const [condition, upper] = conditions;
  if (!source || !condition) return [];
  const named = condition.unit
    ?.replace(SCALE, "")
    .trim()
    .split(/ (?!dollar|cent)/)[0];
  const unit = named ? unitOf(named) : pairsOf(source).at(-1)?.split("/")[1];
  const [heading = [], rules = []] = [title, description].map((text) => sentencesOf(text).map(comparisonsIn));
  const isExact = rules.flat().some(({ operator }) => operator);
  const find = (sentences: Comparison[][], loose: boolean): Mismatch =>
    upper ? strayBoundIn(sentences, conditions, unit) : mismatchIn(sentences, condition, unit, loose || ignoresTies);

  const shown = conditions.map(conditionText).join(" and ");
  return Object.entries({ title: find(heading, isExact), description: find(rules, false) }).flatMap(
    ([field, mismatch]): Finding[] => {
      if (!mismatch) return [];
      const { comparison, how, fix = DECIDES } = mismatch;
      return [{ field, message: `${quote(comparison.words)} ${how} the condition of ${source.field}, ${shown}.`, fix }];
    },
  );
}
