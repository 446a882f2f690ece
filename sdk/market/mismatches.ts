// Holds a claim's words against the terms that settle it.
import { numberNote } from "../../adapters/uma/text.js";
import { paragraphsOf, wordingDifference } from "../../adapters/wording.js";
import { isAnyNumber, type Condition } from "../../core/condition.js";
import type { Finding } from "../../core/errors.js";
import { unlisted } from "../../core/networks/names.js";
import type { PayoutRule } from "../../core/payout.js";
import { parseCondition, quote, ValueError } from "../../core/values/index.js";
import { checkAgreement } from "../files/checks/agreement.js";
import { checkAssets, pairsOf, symbolOf } from "../files/checks/assets.js";
import type { CheckedClaim, CheckedSource } from "../files/checks/claim.js";
import { checkCutoffs } from "../files/checks/cutoffs.js";
import { checkKeys } from "../files/checks/keys.js";
import { checkPeriod } from "../files/checks/period.js";
import { thresholdFindings } from "../files/checks/threshold.js";
import { readKind, type Kind } from "../oracle/kinds.js";
import { comparisonNote } from "../oracle/source-kinds.js";
import type { SettlingSource, Terms } from "./settlement.js";
import type { ClaimText } from "./types.js";

/** A claim as traders are shown it. In a set, `title` is the set's. */
export interface Shown extends ClaimText {
  chainId: number;
  endsAt: number;
  early: boolean;
  payout: PayoutRule;
  outcomes?: readonly string[];
}

/** Each entry is a sentence. */
export interface Comparisons {
  mismatches: string[];
  unchecked: string[];
}

const lineOf = (text: string): string => paragraphsOf(text).join(" ");

/** The unit that people are told to answer in, which only the text holds. A sentence cannot pass for one. */
function unitIn(text = ""): string | undefined {
  const unit = [...text.matchAll(/^Answer with the number itself, in (.{1,100}?), not with yes or no\./gm)].at(-1)?.[1];
  if (!unit || /[.;:!?] \p{Lu}|[;!?]/u.test(unit)) return undefined;
  try {
    return parseCondition(`> 1 ${unit}`).unit ? unit : undefined;
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** The source as `check` would have seen it. Its own condition counts only where nothing else judges its number. */
function asChecked(source: SettlingSource, { payout }: Shown): CheckedSource {
  const { backend, deadline, summary, text, condition, comparisons } = source;
  const unit = unitIn(text);
  const withUnit = (each: Condition): Condition => ({ ...each, unit });
  const [comparison] = comparisons;
  const decides = condition && !comparison && payout.ranges.length === 0 && !isAnyNumber(condition);
  return {
    field: backend,
    deadline,
    preview: { summary, text, condition: decides ? withUnit(condition) : undefined },
    comparison: comparison && { ...comparison, conditions: comparison.conditions.map(withUnit) },
  };
}

/** The source gives another kind of answer than the claim pays by. */
function kindMismatch(source: SettlingSource, shown: Shown, { choices, number }: Kind): string | undefined {
  const { backend, condition, outcomes, comparisons, isInQuorum } = source;
  const paysByValue = shown.payout.ranges.length > 0;
  if (source.arbitratorDiffers) return `The arbitrator of ${backend} judges by another condition than it does.`;
  if (comparisons.length > (paysByValue ? 0 : 1) || (paysByValue && isInQuorum)) {
    return `The answer of ${backend} is turned into another before the claim pays by it.`;
  }
  if (choices || outcomes) {
    if (outcomes?.map(lineOf).join("\n") === choices?.map(lineOf).join("\n")) return undefined;
    const given = outcomes ? `chooses among ${quote(outcomes.join("; "))}` : "chooses no outcome by name";
    return `${backend} ${given}, and the claim ${choices ? `has ${quote(choices.join("; "))}` : "names none"}.`;
  }
  const needsNumber = paysByValue || comparisons.length > 0;
  if (needsNumber && !condition) return `${backend} answers yes or no, and the claim takes that for a number.`;
  if (!needsNumber && condition && isAnyNumber(condition)) return `Any number from ${backend} makes the claim YES.`;

  const unit = unitIn(source.text) ?? pairsOf(asChecked(source, shown)).at(-1)?.split("/")[1];
  if (!unit || !number?.unit || symbolOf(unit) === symbolOf(number.unit)) return undefined;
  return `The outcomes are in ${quote(number.unit)}, and the number from ${backend} is in ${quote(unit)}.`;
}

function textDifference(source: SettlingSource, shown: Shown): string | undefined {
  const { text = "", condition, outcomes, comparisons } = source;
  const unit = unitIn(text);
  const notes = comparisons.map(({ conditions }) => comparisonNote(conditions.map((each) => ({ ...each, unit }))));
  const closing = outcomes ? [outcomes.join("\n")] : condition ? [numberNote({ ...condition, unit })] : [];
  const additions = { chainId: shown.chainId, time: shown.endsAt, early: shown.early, closing };
  // A range may have its unit on both ends, or on one.
  const bare = (paragraph: string): string => (unit ? paragraph.replaceAll(` ${unit}`, "") : paragraph);
  const written = notes.map((note) => paragraphsOf(text).find((each) => bare(each) === bare(note)) ?? note);
  return wordingDifference(text, shown, { ...additions, notes: written });
}

/** What `check` finds between the words and one source's feed and condition. */
function proseFindings(source: SettlingSource, shown: Shown): Finding[] {
  const checked = asChecked(source, shown);
  const claim: CheckedClaim = {
    ...shown,
    early: source.isTouch,
    startsAt: source.isTouch ? 0 : checked.comparison?.startsAt,
    scale: shown.payout.ranges.length === 1 ? "a scale" : undefined,
    resolution: [checked],
  };
  // A price next to never lands on its threshold, so there "above" may stand for "at or above".
  const threshold = thresholdFindings(claim, pairsOf(checked).length > 0);
  if (source.by !== "feed") return threshold;
  // A title with a figure has been held against the condition, and may well say "above 3000 at the start of May".
  const keys = source.isTouch || !/\d/.test(shown.title) ? checkKeys(claim) : [];
  return [...checkAssets(claim), ...threshold, ...checkPeriod(claim), ...checkCutoffs(claim), ...keys];
}

/** The set's outcomes, as names or buckets, and whether the market pays each for the values that it names. */
function readSet({ outcomes, endsAt, payout }: Shown): { kind: Kind; isSound: boolean } {
  const findings: Finding[] = [];
  const kind = readKind({ outcomes, time: endsAt }, findings);
  const isNamed = payout.ranges.every(({ low, high }, i) => {
    const named = kind.rule.ranges[i];
    return named?.low === low && named.high === high;
  });
  return { kind, isSound: !outcomes || (findings.length === 0 && isNamed) };
}

/** How a claim differs from its terms, and what of them could not be compared with it. */
export function compareClaim(shown: Shown, { sources }: Terms): Comparisons {
  const { kind, isSound } = readSet(shown);
  const mismatches: string[] = [];
  const unchecked: string[] = [];
  if (!isSound) mismatches.push("The set's outcomes do not win for the values that their names say.");

  for (const source of sources) {
    const { backend, by, summary, text = "" } = source;
    if (by === "unknown") {
      unchecked.push(`The claim cannot be compared with the terms of ${backend === "unknown" ? summary : backend}.`);
      continue;
    }
    if (by === "feed" && summary.includes(unlisted(""))) unchecked.push(`${backend} reads a feed that we cannot name.`);
    const wrongKind = isSound ? kindMismatch(source, shown, kind) : undefined;
    if (wrongKind) mismatches.push(wrongKind);

    const difference = by === "people" && !wrongKind && textDifference(source, shown);
    if (difference && source.isPlugin && lineOf(text).includes(lineOf(shown.title))) {
      unchecked.push(`${backend} words its question in its own way: ${difference}.`);
    } else if (difference) mismatches.push(`The question put to ${backend} is not the claim's text: ${difference}.`);
    if (!source.outcomes) mismatches.push(...proseFindings(source, shown).map(sentenceOf));
  }
  const resolution = sources.filter(({ outcomes }) => !outcomes).map((source) => asChecked(source, shown));
  const quorum = sources.some(({ isInQuorum }) => isInQuorum) ? sources.length : undefined;
  mismatches.push(...checkAgreement({ ...shown, quorum, resolution }).map(sentenceOf));
  return { mismatches: [...new Set(mismatches)], unchecked: [...new Set(unchecked)] };
}

const sentenceOf = ({ field, message }: Finding): string => `${field}: ${message}`;
