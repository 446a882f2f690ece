import { formatTime } from "../../../core/format.js";
import { DAY, HOUR } from "../../../core/question.js";
import { parseTime, ValueError } from "../../../core/values/index.js";
import { momentIn } from "../../../core/values/zones.js";
import { around, matchesIn } from "./sentences.js";

/** A date in prose. `from` and `to` bound the year, month, day or moment that it names, in Unix seconds. */
export interface Dated {
  words: string;
  before: string;
  after: string;
  span: "year" | "month" | "day" | "moment";
  from: number;
  to: number;
  /** Without a zone, the bounds are in UTC and the writer may have meant any other. */
  zoned: boolean;
  hasYear: boolean;
}

/** Rules say EST all year round, so each name stands for its region. */
const REGIONS = Object.entries({
  "America/New_York": "E[SD]?T|[Ee]astern(?= (?:Standard |Daylight )?[Tt]ime|[.,)]|$)|New York [Tt]ime",
  "America/Chicago": "CD?T|Central (?:Standard |Daylight )?[Tt]ime",
  "America/Denver": "M[SD]?T|Mountain [Tt]ime",
  "America/Los_Angeles": "P[SD]?T|[Pp]acific(?= (?:Standard |Daylight )?[Tt]ime|[.,)]|$)",
  "Europe/London": "BST|(?:London|UK) [Tt]ime",
  "Europe/Paris": "CES?T|Central European|(?:Paris|Berlin) [Tt]ime",
  "Asia/Singapore": "SGT|HKT|(?:Beijing|Singapore|Hong Kong|China Standard) [Tt]ime",
  "Asia/Tokyo": "JST|KST|(?:Tokyo|Seoul) [Tt]ime",
  "Australia/Sydney": "AE[SD]T|Sydney [Tt]ime",
  "-12:00": "AoE|[Aa]nywhere on Earth",
});
const OFFSET = String.raw`(?:UTC|GMT)(?: ?[+-] ?\d\d?(?::?\d\d)?)?|(?:America|Europe|Asia|Africa|Australia)/\w{3,20}`;
const ZONE = String.raw`\b(?:${[OFFSET, ...REGIONS.map(([, names]) => names)].join("|")})\b(?: [Tt]ime)?`;
const CLOCK = String.raw`\d\d?(?:[:.]\d\d){0,2} ?[apAP]\.?[mM]\b\.?|\d\d?(?::\d\d){1,2}|(?:12 )?[Nn]oon|[Mm]idnight`;

const NAMES = "January February March April May June July August September Sept October November December".split(" ");
const MONTH = `(?:${[...new Set([...NAMES, ...NAMES.map((name) => name.slice(0, 3))])]
  .flatMap((name) => [name, name.toUpperCase(), name.toLowerCase()])
  .filter((name) => name !== "may")
  .join("|")})\\b\\.?`;
const NTH = String.raw`\d\d?(?:st|nd|rd|th)?`;
const WEEKDAY = "(?:(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day,? )?";

const DATE = new RegExp(
  String.raw`(?<![\w$.,:/])(?:(?<early>${CLOCK})(?: \(?(?<earlyZone>${ZONE})\)?)?(?: \([^()]{1,20}\))?,? (?:on )?)?${WEEKDAY}(?:` +
    String.raw`(?<digits>\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})` +
    String.raw`|(?<day>(?:the )?${NTH} (?:of )?${MONTH}|${MONTH} ${NTH}\b)(?:,? (?<year>\d{4}))?` +
    String.raw`|(?:(?<month>${MONTH}),? |Q(?<quarter>[1-4]) )?(?<period>2[01]\d\d)(?![.,]?\d| ?(?:USD|EUR|%|dollars))` +
    String.raw`)(?!\d)(?:(?:T|,? (?:at |by |@ ?|- |\()?)(?<late>${CLOCK})(?<offset>Z|[+-]\d\d:?\d\d)?)?` +
    String.raw`(?:,? (?:in the )?\(?(?<lateZone>${ZONE}))?`,
  "g",
);

const regionOf = (zone: string): string =>
  REGIONS.find(([, names]) => new RegExp(`^(?:${names})`).test(zone))?.[0] ?? zone.replace(/ time$/i, "");

type Parts = Partial<Record<string, string>>;
type Bounds = Pick<Dated, "span" | "from" | "to">;

const startOf = (date: string): number => parseTime(date).time - (DAY - 1);

/** The bounds on a clock in the text's zone. A date with no year is the one nearest to `near`. */
function boundsOf({ digits, day, year, month, quarter, period, early, late }: Parts, near: number): Bounds {
  if (period) {
    const first = month
      ? new Date(startOf(`1 ${month} ${period}`) * 1000).getUTCMonth()
      : 3 * (Number(quarter ?? 1) - 1);
    const [from = 0, to = 0] = [0, month ? 1 : quarter ? 3 : 12].map((n) => Date.UTC(Number(period), first + n) / 1000);
    return { span: month || quarter ? "month" : "year", from, to };
  }
  const thisYear = new Date(near * 1000).getUTCFullYear();
  const dates = digits ? [digits] : (year ? [year] : [thisYear - 1, thisYear, thisYear + 1]).map((y) => `${day} ${y}`);
  const [date = ""] = dates.sort((a, b) => Math.abs(startOf(a) - near) - Math.abs(startOf(b) - near));
  const clock = late ?? early;
  // Midnight could be either end of its day, and mostly means the last.
  if (!clock || /midnight/i.test(clock)) return { span: "day", from: startOf(date), to: startOf(date) + DAY - 1 };
  const { time } = parseTime(`${date} ${clock}`);
  return { span: "moment", from: time, to: time };
}

/** The dates in a text. One that cannot be read, or can be read in two ways, is left out. */
export function datesIn(text: string, near: number): Dated[] {
  const stated = new RegExp(
    String.raw`(?:[Tt]imes?|[Dd]ates?|[Dd]eadlines?|zone):? (?:are |is |refer to )?(?:in )?\(?(${ZONE})`,
  );
  const usual = stated.exec(text)?.[1];
  return matchesIn(text, DATE).flatMap((match): Dated[] => {
    const parts: Parts = match.groups ?? {};
    const zone = parts.offset ?? parts.lateZone ?? parts.earlyZone ?? usual;
    try {
      const { span, ...wall } = boundsOf(parts, near);
      const [from = 0, to = 0] = [wall.from, wall.to].map((time) => momentIn(zone ? regionOf(zone) : "UTC", time));
      const hasYear = !parts.day || Boolean(parts.year);
      const context = around(match);
      // A year alone would be hard to find in the text.
      const opening = span === "year" ? (/(?:end of |\w+ )$/.exec(context.before)?.[0] ?? "") : "";
      const words = opening + match[0].replace(/\((?=[^)]*$)/, "");
      return [{ words, ...context, span, from, to, zoned: Boolean(zone), hasYear }];
    } catch (error) {
      if (error instanceof ValueError) return [];
      throw error;
    }
  });
}

const ZONED_CLOCK = new RegExp(String.raw`(?<![\w$.,:/])(${CLOCK}),? (?:in the )?\(?(${ZONE})`, "g");

/** The times of day that a text gives with a zone, each at its nearest to `near`, whatever date the text has for it. */
export function clocksIn(text: string, near: number): { words: string; time: number }[] {
  return matchesIn(text, ZONED_CLOCK).flatMap(([words, clock = "", zone = ""]) => {
    try {
      const { time } = parseTime(`${formatTime(near).slice(0, 10)} ${clock.replace(/midnight/i, "00:00")}`);
      const times = [-DAY, 0, DAY].map((shift) => momentIn(regionOf(zone), time + shift));
      return [{ words, time: times.reduce((a, b) => (Math.abs(b - near) < Math.abs(a - near) ? b : a)) }];
    } catch (error) {
      if (error instanceof ValueError) return [];
      throw error;
    }
  });
}

/** How far from UTC the clocks of a writer who names no zone can be. */
export const slackOf = ({ zoned }: Pick<Dated, "zoned">): number => (zoned ? 60 : 14 * HOUR);
