import { DAY, HOUR } from "../question.js";
import { NUMBER, parseDecimal } from "./decimal.js";
import { quote, tidy, ValueError } from "./typed.js";

const UNITS: readonly [RegExp, number][] = [
  [/^(?:s|secs?|seconds?)$/, 1],
  [/^(?:m|mins?|minutes?)$/, 60],
  [/^(?:h|hrs?|hours?)$/, HOUR],
  [/^(?:d|days?)$/, DAY],
  [/^(?:w|wks?|weeks?)$/, 7 * DAY],
  [/^(?:y|yrs?|years?)$/, 365 * DAY],
];

const PART = new RegExp(String.raw`(${NUMBER}) ?([a-z]+)\.?,? ?(?:and )?`, "gy");
const ONE = 10n ** 18n;
const LONGEST = 2n ** 40n - 1n;
const EXAMPLE = "Write it like 90m, 2h or 30d.";

/** Rewrites the other notations as numbers with units. */
function withUnits(text: string): string {
  const iso = /^p(?=.)((?:[\d.]+[ymwd])*)(?:t((?:[\d.]+[hms])+))?$/.exec(text);
  if (iso) return (iso[1] ?? "").replace("m", "months") + (iso[2] ?? "");
  return text
    .replace(/^(\d+):([0-5]\d):([0-5]\d)$/, "$1h$2m$3s")
    .replace(/^(?:an?|one) /, "1 ")
    .replace(/^\d+(?:\.0)?$/, "$&s");
}

/** `90 minutes`, `1h30m`, `PT2H` or a bare count of seconds, in seconds. With `signed`, also `-10m` and `+7d`. */
export function parseDuration(text: string, { signed = false }: { signed?: boolean } = {}): number {
  const tidied = tidy(text).toLowerCase();
  const negative = tidied.startsWith("-");
  if (negative && !signed) throw new ValueError(`${quote(text)} is negative.`, EXAMPLE);

  const body = withUnits(tidied.replace(/^[+-] ?/, ""));
  const parts = [...body.matchAll(PART)];
  if (!body || parts.map(([part]) => part).join("") !== body) {
    throw new ValueError(`${quote(text)} is not a duration.`, EXAMPLE);
  }
  let total = 0n;
  for (const [, count = "", unit = ""] of parts) {
    if (/^(?:mo|mos|months?)$/.test(unit)) {
      throw new ValueError(`${quote(text)} is ambiguous: months differ in length.`, "Give it in days, such as 30d.");
    }
    const size = UNITS.find(([names]) => names.test(unit))?.[1];
    if (!size) throw new ValueError(`${quote(unit)} is not a unit of time.`, EXAMPLE);
    total += parseDecimal(count) * BigInt(size);
  }
  if (total % ONE !== 0n) throw new ValueError(`${quote(text)} is not a whole number of seconds.`, EXAMPLE);
  if (total / ONE > LONGEST) throw new ValueError(`${quote(text)} is too long.`, EXAMPLE);
  return Number((negative ? -total : total) / ONE);
}
