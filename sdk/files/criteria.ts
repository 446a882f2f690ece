import type { Finding } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { printable } from "../../core/printable.js";
import { DAY } from "../../core/question.js";
import { parseTime, quote, ValueError } from "../../core/values/index.js";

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

const OPERATOR = String.raw`[<>≥≤≠=]|\b(?:at least|at most|above|below|over|under|exceeds?|exactly|than|equals?|equal to|between|within|up to|minimum|maximum|or (?:more|less|fewer|higher|lower|greater|better))\b`;
const NUMBER = String.raw`\d[\d.,]{0,30}(?<=\d)`;
const HAS_OPERATOR = new RegExp(OPERATOR, "i");
const MEASURE = new RegExp(String.raw`[$€£]${NUMBER}|\b${NUMBER} ?(?:%|percent\b|USD\b|EUR\b|°)`, "i");
/** A comparison, then a number that no unit follows. In `n > 500` and `p < 0.05` the letter says what is counted. */
const BARE_THRESHOLD = new RegExp(
  String.raw`(?<!\b[np] ?[<>]?)(?:${OPERATOR})=? ?${NUMBER}(?=[.,;)]?(?:$|\s(?:at|on|by|in|before|and|or)\b)|[.,;)]\s)`,
  "i",
);
const VAGUE = /\b(?:significantly|substantially|approximately|roughly|considerably|widely|soon)\b/i;
const DATE =
  /\b\d{4}-\d\d-\d\d|\b\d\d?(?:st|nd|rd|th)? [A-Z][a-z]{2,8} \d{4}\b|\b[A-Z][a-z]{2,8} \d\d?(?:st|nd|rd|th)?,? \d{4}\b/g;

function isAfter(date: string, endsAt: number): boolean {
  try {
    return parseTime(date).time - DAY >= endsAt;
  } catch (error) {
    if (error instanceof ValueError) return false;
    throw error;
  }
}

/** Valora's other rules, on thresholds and dates. Prose can only be guessed at, so these are warnings. */
export function criteriaWarnings(claim: { title: string; description: string; endsAt: number }): Finding[] {
  const { title, description, endsAt } = claim;
  const findings: Finding[] = [];
  const warn = (message: string, fix: string): void => void findings.push({ field: "description", message, fix });

  const measure = (MEASURE.exec(description) ?? MEASURE.exec(title))?.[0];
  if (measure && !HAS_OPERATOR.test(description)) {
    warn(`The threshold ${quote(measure)} has no operator.`, 'Say "at least", "more than", "at most" or the like.');
  }
  const bare = BARE_THRESHOLD.exec(description)?.[0];
  if (bare) warn(`The threshold ${quote(bare)} has no unit.`, "Say what it counts, such as USD or percent.");
  const vague = VAGUE.exec(description)?.[0];
  if (vague) {
    warn(
      `${quote(vague)} is open to dispute, and an ambiguous claim pays NO.`,
      "Give a number with operator and unit.",
    );
  }
  const late = description.match(DATE)?.find((date) => isAfter(date, endsAt));
  if (late) {
    warn(`${quote(late)} is after endsAt, ${formatTime(endsAt)}.`, "Move endsAt past every date that decides it.");
  }
  for (const [field, text] of Object.entries({ title, description })) {
    if (printable(text) === text) continue;
    findings.push({ field, message: "It holds control characters, which are not shown here.", fix: "Remove them." });
  }
  return findings;
}
