import type { Outcome } from "./question.js";

const ONE = 10n ** 18n;

/** The numbers from `low` to `high`, both included, with 18 decimals. */
export interface Range {
  low: bigint;
  high: bigint;
}

/** The Solidity `PayoutRule`: no range for yes or no, one for a scale, and one for each outcome of a set. */
export interface PayoutRule {
  ranges: readonly Range[];
  splitsAmbiguous: boolean;
}

export const YES_OR_NO: PayoutRule = { ranges: [], splitsAmbiguous: false };

/** The value that stands for the outcome at `index`, where people choose one by name. */
export const valueOfChoice = (index: number): bigint => BigInt(index + 1) * ONE;

/** The name that a value stands for, where people choose one. */
export const choiceAt = (names: readonly string[] | undefined, value: unknown): string | undefined =>
  names?.find((_, index) => valueOfChoice(index) === value);

/** What a final answer means for the claim at `index` of a rule. Mirrors `ClaimBook.judge`. */
export function judge(
  { ranges, splitsAmbiguous }: PayoutRule,
  index: number,
  { outcome, value }: { outcome: Outcome; value: bigint },
): { outcome: Outcome; yes: bigint } {
  const isAnswered = outcome === "yes" || outcome === "no";
  if (ranges.length > 1) {
    const winner = isAnswered ? ranges.findIndex(({ low, high }) => low <= value && value <= high) : -1;
    if (winner >= 0) return winner === index ? { outcome: "yes", yes: ONE } : { outcome: "no", yes: 0n };
    return { outcome: outcome === "unanswered" ? outcome : "ambiguous", yes: ONE / BigInt(ranges.length) };
  }
  if (!isAnswered) return { outcome, yes: outcome === "ambiguous" && !splitsAmbiguous ? 0n : ONE / 2n };

  const [scale] = ranges;
  if (!scale) return { outcome, yes: outcome === "yes" ? ONE : 0n };
  const part = ((value - scale.low) * ONE) / (scale.high - scale.low);
  return { outcome, yes: part < 0n ? 0n : part > ONE ? ONE : part };
}
