import { formatUnits } from "viem";
import { formatDuration, formatValue } from "../core/format.js";
import { printableLine } from "../core/printable.js";
import type { Report } from "../sandbox/index.js";
import { style, table } from "./output.js";

/** The two largest units, which is as much as a person reads. */
const offset = (at: number): string => (at > 0 ? "+" : "") + formatDuration(at).split(" ").slice(0, 2).join(" ");

export const reportRecord = ({
  outcome,
  backend,
  value,
  early,
  payout,
  set,
  timeline,
  paid,
  token,
}: Report): object => ({
  outcome,
  backend,
  value: formatValue(value),
  early,
  payout: formatValue(payout),
  ...(set && { winner: set.winner, payouts: set.payouts.map(formatValue) }),
  timeline,
  paid: paid.map(({ who, amount }) => ({ who, amount: formatUnits(amount, token.decimals), token: token.symbol })),
});

function resultOf({ outcome, backend, value, early, payout, set }: Report): string {
  const pays = `${set ? "each" : "a"} YES share pays ${formatValue(payout)}`;
  if (!backend) return `${style.yellow("UNANSWERED")}, so ${set ? pays : "each share pays 0.5"}`;
  if (set?.winner) return `${style.green(printableLine(set.winner))} wins, from ${backend}`;
  const answer = `${style.green(outcome.toUpperCase())} from ${backend}${early ? ", early" : ""}`;
  const isPlain = payout === (outcome === "yes" ? 10n ** 18n : 0n);
  return `${answer}, with the value ${formatValue(value)}${isPlain ? "" : `, so ${pays}`}`;
}

/** A scenario's timeline, its result, and who was paid. */
export function reportLines(report: Report): string[] {
  const { timeline, paid, token } = report;
  const rows = timeline.map(({ at, who, what, gas, refused }) => [
    style.dim(offset(at)),
    who,
    refused ? style.yellow(what) : what,
    refused ? "" : style.dim(`${gas.toLocaleString("en")} gas`),
  ]);
  const lines = table(rows).flatMap((line, i) => {
    const refused = timeline[i]?.refused;
    return refused ? [`  ${line}`, `    ${style.yellow("refused:")} ${refused}`] : [`  ${line}`];
  });
  const gains = paid.map(({ who, amount }) => `${who} ${amount > 0n ? "+" : ""}${formatUnits(amount, token.decimals)}`);
  return [
    ...lines,
    `  ${style.bold("Outcome")}  ${resultOf(report)}`,
    `  ${style.bold(`Net ${token.symbol}`)} ${gains.join(", ")}`,
    "",
  ];
}
