import { formatUnits } from "viem";
import { DAY, HOUR, type Answer } from "./question.js";

const LAST_DATE = 253_402_300_799; // 9999-12-31

/** `2030-06-30T12:00:00Z` */
export function formatTime(seconds: number | bigint): string {
  if (seconds > LAST_DATE) return `Unix time ${seconds}`;
  return new Date(Number(seconds) * 1000).toISOString().replace(".000Z", "Z");
}

const UNITS = [
  ["d", DAY],
  ["h", HOUR],
  ["m", 60],
  ["s", 1],
] as const;

/** `1d 2h 30m` */
export function formatDuration(seconds: number | bigint): string {
  let left = Math.abs(Number(seconds));
  const parts: string[] = [];
  for (const [unit, size] of UNITS) {
    if (left >= size) parts.push(`${Math.floor(left / size)}${unit}`);
    left %= size;
  }
  return (seconds < 0 ? "-" : "") + (parts.join(" ") || "0s");
}

/** A price or threshold, which has 18 decimals. */
export const formatValue = (value: bigint): string => formatUnits(value, 18);

export const formatAnswer = (answer: Answer): string => (typeof answer === "bigint" ? formatValue(answer) : answer);

/** `500 USDC` */
export const formatAmount = (amount: bigint, token: { symbol: string; decimals: number }): string =>
  `${formatUnits(amount, token.decimals)} ${token.symbol}`;
