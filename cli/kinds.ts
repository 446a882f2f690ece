// How a claim's kind is shown, alike before it is made and after.
import { MAX_VALUE, MIN_VALUE } from "../core/condition.js";
import { formatTime, formatValue } from "../core/format.js";
import type { Range } from "../core/payout.js";
import type { FileClaim } from "../sdk/files/question.js";
import type { Claim } from "../sdk/market/types.js";

export type Row = readonly [string, string];

const EARLY: Row = ["Early", "YES can be final before the end; trading then stops, and the claim pays"];
const HALF: Row = ["Ambiguous", "pays 0.5 to each side"];

const scaleRow = (scale: string): Row => ["Scale", `a YES share pays where the number falls on ${scale}, from 0 to 1`];

const clarifierRow = (who: string): Row => [
  "Clarifier",
  `${who} can add notes to the rules, which voters are told to heed`,
];

/** `>= 3000 and < 3200`. A bound that is one step from a round figure is shown as that figure, left out. */
export function formatRange({ low, high }: Range): string {
  if (low === high) return `== ${formatValue(low)}`;
  const from = (low - 1n) % 10n === 0n ? `> ${formatValue(low - 1n)}` : `>= ${formatValue(low)}`;
  const to = (high + 1n) % 10n === 0n ? `< ${formatValue(high + 1n)}` : `<= ${formatValue(high)}`;
  return [low > MIN_VALUE && from, high < MAX_VALUE && to].filter(Boolean).join(" and ");
}

export const fileKindRows = (claim: FileClaim): Row[] =>
  [
    claim.startsAt !== undefined && (["Starts", formatTime(claim.startsAt)] as const),
    claim.closesAt !== undefined && (["Closes", `trading stops at ${formatTime(claim.closesAt)}`] as const),
    claim.early && EARLY,
    claim.outcomes &&
      (["Outcomes", `${claim.outcomes.join("; ")}. With no answer, each pays 1/${claim.outcomes.length}`] as const),
    claim.scale && scaleRow(claim.scale),
    claim.ambiguous === "half" && !claim.outcomes && HALF,
    claim.odds && (["Odds", [claim.odds].flat().join("; ")] as const),
    claim.clarifications && clarifierRow("the creator"),
  ].flatMap((row) => (row ? [row] : []));

/** What a trader must know beside the title. */
export const claimKindRows = ({ early, scale, ambiguous, clarifiers = [] }: Claim): Row[] => [
  ...(early ? [EARLY] : []),
  ...(scale ? [scaleRow(`${formatValue(scale.low)} to ${formatValue(scale.high)}`)] : []),
  ...(ambiguous ? [HALF] : []),
  ...clarifiers.map(clarifierRow),
];
