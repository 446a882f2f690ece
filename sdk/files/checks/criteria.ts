import type { Finding } from "../../../core/errors.js";
import { quote } from "../../../core/values/index.js";
import { isFeed, type Check } from "./claim.js";
import { sentencesOf } from "./sentences.js";

const NO_SOURCE =
  /^(?:the |a |any |various |credible |public |official )*(?:tb[ad]|n\/?a|none|unknown|any|internet|web|online|news|media|social media|sources?|data|consensus|me|trust me|\W+)$/i;

/** Valora's first rule: criteria name a source that anyone can look up. */
export function sourceProblems(sources: readonly string[]): Finding[] {
  const fix = "Name a journal, registry, regulator or price feed that anyone can read.";
  if (sources.length === 0) return [{ field: "sources", message: "Valora's rules need a named public source.", fix }];
  return sources.flatMap((source, i) =>
    source.length < 80 && NO_SOURCE.test(source)
      ? [{ field: `sources.${i}`, message: `${quote(source)} names no public source.`, fix }]
      : [],
  );
}

const OPERATOR = String.raw`[<>≥≤≠=]|\b(?:at least|at most|above|below|over|under|exceeds?|surpass(?:es)?|(?:reach|touch|cross)(?:es)?|hits?|tops|(?:dips?|falls?|drops?|rises?) to|exactly|than|equals?|equal to|between|within|up to|minimum|maximum|or (?:more|less|fewer|higher|lower|greater|better))\b`;
const NUMBER = String.raw`\d[\d.,]{0,30}(?<=\d)`;
const HAS_OPERATOR = new RegExp(OPERATOR, "i");
const MEASURE = new RegExp(String.raw`[$€£]${NUMBER}|\b${NUMBER} ?(?:%|percent\b|USD\b|EUR\b|°)`, "i");
/** A comparison, then a number that no unit follows. In `n > 500` and `p < 0.05` the letter says what is counted. */
const BARE_THRESHOLD = new RegExp(
  String.raw`(?<!\b[np] ?[<>]?)(?:${OPERATOR})=? ?${NUMBER}(?=[.,;)]?(?:$|\s(?:at|on|by|in|before|and|or)\b)|[.,;)]\s)`,
  "i",
);
/** "The number of seats is at least 85" has said what it counts. */
const COUNT = /\b(?:number of|count|index|score|rating|rank|ratio|population)\b/i;
const VAGUE = /\b(?:significantly|substantially|approximately|roughly|considerably|widely|(?<!as )soon)\b/i;
const DEFINED = /\b(?:defined|definition|means|meaning|statistically)\b/i;
/** Background may be as loose as it likes. These words mark a sentence that says when the answer is YES. */
const DECIDES = /\b(?:yes|positively|must)\b/i;

/** Valora's other rules: each threshold has an operator and a unit, and no word is open to dispute. */
export const checkCriteria: Check = ({ title, description, resolution, ...kind }) => {
  const findings: Finding[] = [];
  const warn = (message: string, fix: string): void => void findings.push({ field: "description", message, fix });
  const sentences = sentencesOf(description);
  const deciding = sentences.filter((sentence) => DECIDES.test(sentence));
  const rules = (deciding.length > 0 ? deciding : sentences.slice(0, 1)).join("\n");

  const measure = (MEASURE.exec(rules) ?? MEASURE.exec(title))?.[0];
  if (measure && !kind.outcomes && !kind.scale && !HAS_OPERATOR.test(description) && !HAS_OPERATOR.test(title)) {
    warn(`The threshold ${quote(measure)} has no operator.`, 'Say "at least", "more than", "at most" or the like.');
  }
  const bare = BARE_THRESHOLD.exec(rules)?.[0];
  if (bare && !COUNT.test(rules)) {
    warn(`The threshold ${quote(bare)} has no unit.`, "Say what it counts, such as USD or percent.");
  }
  const vague = VAGUE.exec(rules)?.[0];
  if (vague && !DEFINED.test(rules) && !resolution.every(isFeed)) {
    warn(
      `${quote(vague)} is open to dispute, and an ambiguous claim pays ${kind.outcomes || kind.ambiguous === "half" ? "an even split" : "NO"}.`,
      "Give a number with operator and unit.",
    );
  }
  return findings;
};
