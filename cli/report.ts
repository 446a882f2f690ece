import { formatUnits } from "viem";
import { formatDuration, formatValue } from "../core/format.js";
import type { Report } from "../sandbox/index.js";
import { style, table } from "./output.js";

/** The two largest units, which is as much as a person reads. */
const offset = (at: number): string => (at > 0 ? "+" : "") + formatDuration(at).split(" ").slice(0, 2).join(" ");

export const reportRecord = ({ outcome, backend, value, timeline, paid, token }: Report): object => ({
  outcome,
  backend,
  value: formatValue(value),
  timeline,
  paid: paid.map(({ who, amount }) => ({ who, amount: formatUnits(amount, token.decimals), token: token.symbol })),
});

/** A scenario's timeline, its result, and who was paid. */
export function reportLines({ outcome, backend, value, timeline, paid, token }: Report): string[] {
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
  const result = backend
    ? `${style.green(outcome.toUpperCase())} from ${backend}, with the value ${formatValue(value)}`
    : `${style.yellow("UNANSWERED")}, so each share pays 0.5`;
  const gains = paid.map(({ who, amount }) => `${who} ${amount > 0n ? "+" : ""}${formatUnits(amount, token.decimals)}`);
  return [
    ...lines,
    `  ${style.bold("Outcome")}  ${result}`,
    `  ${style.bold(`Net ${token.symbol}`)} ${gains.join(", ")}`,
    "",
  ];
}
