import { isAnyNumber } from "../../core/condition.js";
import type { Finding } from "../../core/errors.js";
import type { Draft } from "../kit/definition.js";
import type { Form } from "./ancillary/markers.js";
import { HALF, NUMERICAL, type UmaTerms } from "./terms.js";
import { bytesOverGuidance, choiceText, questionText } from "./text.js";

/** Words that say how exact a number is to be, or that it is taken as its source gives it. */
const PRECISION =
  /\b(?:decimals?|digits?|significant figures?|precision|(?:un)?rounded|rounding|round (?:it |the \w+ )?(?:to|up|down)|truncated|nearest|whole (?:number|percent|dollar|degree)s?|integers?|[ds]\.?p\b|exactly as|as (?:first )?(?:published|printed|shown|displayed))\b/i;

/** A count is a whole number, so it needs no such words, unless it is scaled. */
const COUNT = /\bhow many\b|(?<!average |mean |median )\b(?:number|count) of\b/i;

const SCALED = /%|\b(?:percent|per|thousands?|millions?|billions?)\b/i;

/** Markdown that a page does not show: a link's definition, a link's title, and an image. */
const HIDDEN_BY_MARKDOWN = /^[ >]{0,8}\[[^\]\n]{1,200}\]:|\]\([^\s()]{0,2000}\s+['(]|!\[[^\]\n]{1,500}\]\(/m;

/** What a creator should know of the text that voters will get. */
export function textWarnings(
  terms: Pick<UmaTerms, "text" | "numeric">,
  { text, outcomes }: Draft,
  form: Form,
): Finding[] {
  if (!text) return [];
  const warnings: Finding[] = [];
  const warn = (message: string, fix: string): void => void warnings.push({ field: "text", message, fix });

  const { changes } = outcomes ? choiceText(text, outcomes) : questionText(text, form, terms.numeric?.condition);
  if (changes.length > 0) {
    const list = changes.map(({ from, to }) => `"${from}" to "${to}"`).join(", ");
    const fix = changes.some(({ from }) => from === "res_data:")
      ? "Delete the pasted lines about p1, p2 and p3. Here p1 is always No, and p2 Yes."
      : "Reword it if that reads badly.";
    warn(`UMA's apps would misread the text, so for voters it is changed: ${list}.`, fix);
  }

  const hidden = HIDDEN_BY_MARKDOWN.exec(terms.text)?.[0].trim();
  if (hidden) {
    warn(`UMA's apps show the text as Markdown, which can hide the words at "${hidden}".`, "Write them as plain text.");
  }

  const isCount =
    COUNT.test(terms.text) &&
    !SCALED.test(terms.text) &&
    (!terms.numeric || isAnyNumber(terms.numeric.condition) || terms.numeric.condition.threshold % 10n ** 18n === 0n);
  if (terms.numeric?.identifier === NUMERICAL && !PRECISION.test(terms.text) && !isCount) {
    warn(
      "The text does not state the number's precision. Voters must give exactly the same number, so a rounded answer can be disputed.",
      'Add words such as "rounded to two decimal places".',
    );
  }

  const threshold = terms.numeric?.identifier === NUMERICAL ? terms.numeric.condition.threshold : 0n;
  if (threshold > 0n && threshold < 2n * HALF) {
    warn(
      'The number may well be 0.5, which UMA\'s voters also give for "unresolvable". If they overlook how to give a true half, it is ambiguous.',
      "Ask in a smaller unit, such as basis points, or leave condition out and let the words decide.",
    );
  }

  const excess = form === "request" && !outcomes ? bytesOverGuidance(terms) : 0;
  if (excess > 0) {
    warn("The text is so long that some guidance for voters is left out.", `Cut ${excess} bytes to keep it all.`);
  }
  return warnings;
}
