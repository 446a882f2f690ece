import type { Finding } from "../../core/errors.js";
import { quote, tidy } from "../../core/values/index.js";
import { isRecord, type Data } from "./document.js";

const NUMERIC_KEY = /(?:^|\.)(?:liquidity|condition|bond|reward|scale)$/;
/** Nobody groups the thousands of a percentage. */
const LONE_POINT = /(?<![\d.,'’_]|\d )([1-9]\d{0,2})\.(\d{3})(?![\d.,]|e[+-]?\d| ?(?:%|percent))/i;

/** A lone point marks decimals, but much of the world writes a hundred thousand as `100.000`. */
export function separatorWarnings(data: Data, field = ""): Finding[] {
  if (Array.isArray(data) || isRecord(data)) {
    return Object.entries(data).flatMap(([key, item]) => separatorWarnings(item, field ? `${field}.${key}` : key));
  }
  const [typed, whole, fraction] = (data && NUMERIC_KEY.test(field) && LONE_POINT.exec(tidy(data))) || [];
  if (!typed) return [];
  const [read, other] = [`${Number(typed)}`, `${whole}${fraction}`];
  const message = `${quote(typed)} is read as ${read}, not as ${other}: a lone point marks decimals.`;
  return [{ field, message, fix: `Write ${other}, or ${read === typed ? `${typed}0` : read} if that is meant.` }];
}
