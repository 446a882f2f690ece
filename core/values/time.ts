import { formatTime } from "../format.js";
import { DAY, HOUR } from "../question.js";
import { quote, tidy, ValueError } from "./typed.js";
import { momentIn } from "./zones.js";

export interface ParsedTime {
  /** Unix seconds. */
  time: number;
  /** Says what was assumed, if the text left out the zone or the time of day. */
  warning?: string;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const EXAMPLE = "Write it like 2030-06-30T12:00:00Z.";

const WEEKDAY = /^(sun|mon|tue|wed|thu|fri|sat)(?:s|rs?|day|sday|nesday|rsday|urday)?\.?,? /i;
const DAY_OF_MONTH = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const MONTH_NAME = String.raw`(?<month>[a-z]{3,9})\.?`;
const DATES = [
  String.raw`(?<year>\d{4})([-/.])(?<month>\d\d?|[a-z]{3,9})\2(?<day>\d\d?)`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<day>\d\d?)(?<either>[-/.])(?<month>\d\d?)\k<either>(?<year>\d{4})`,
  String.raw`(?:the )?${DAY_OF_MONTH}[-/ ]?(?:of )?${MONTH_NAME},?[-/ ]?(?<year>\d{4})`,
  String.raw`${MONTH_NAME} ${DAY_OF_MONTH}(?:, ?| )(?<year>\d{4})`,
].map((date) => new RegExp(String.raw`(?:^|(?<= ))${date}(?!\d)`, "i"));

const CLOCK = /^(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:[.,](\d+))?)?)?(?: ?([ap])\.?m\b\.?)?(?!\d)/i;

const unreadable = (text: string): ValueError => new ValueError(`${quote(text)} is not a date and time.`, EXAMPLE);

/** The first second of the day, counted as if it were UTC. */
function startOfDay(text: string, { year = "", month = "", day = "", either }: Record<string, string>): number {
  const byName = MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  let [m, d] = [byName || Number(month), Number(day)];
  if (either && m > 12) [m, d] = [d, m];
  else if (either && d <= 12 && d !== m) {
    const iso = (...parts: string[]): string => [year, ...parts.map((part) => part.padStart(2, "0"))].join("-");
    throw new ValueError(
      `${quote(text)} is ambiguous: the day or the month could come first.`,
      `Write ${iso(month, day)} or ${iso(day, month)}.`,
    );
  }
  const date = new Date(Date.UTC(Number(year), m - 1, d));
  if (Number(year) < 1970 || date.getUTCMonth() !== m - 1 || date.getUTCDate() !== d) {
    throw new ValueError(`${quote(text)} is not a day in the calendar from 1970 on.`, EXAMPLE);
  }
  return date.getTime() / 1000;
}

/** Splits what stands beside the date into the seconds since midnight and the zone. */
function clockAndZone(text: string, rest: string): { seconds?: number; zone: string; fraction?: boolean } {
  if (/midnight/i.test(rest)) {
    throw new ValueError(`${quote(text)} is ambiguous: a day has two midnights.`, "Write 00:00 or 23:59:59.");
  }
  const clock = rest.replace(/^(?:12(?::00)? )?noon/i, "12:00");
  const [all, hours, minutes, seconds = "0", fraction = "", half] = CLOCK.exec(clock) ?? [];
  if (!all) return { zone: rest };
  if (minutes === undefined && !half) throw unreadable(text);

  const [h, m, s] = [Number(hours), Number(minutes ?? 0), Number(seconds)];
  const total = (half ? (h % 12) + (/p/i.test(half) ? 12 : 0) : h) * HOUR + m * 60 + s;
  if (m > 59 || s > 59 || total > DAY || (half && (h < 1 || h > 12))) {
    throw new ValueError(`${quote(all)} is not a time of day.`, EXAMPLE);
  }
  return { seconds: total, zone: clock.slice(all.length), fraction: /[1-9]/.test(fraction) };
}

function unixTime(digits: string): number {
  if (/^\d{9,11}$/.test(digits)) return Number(digits);
  if (digits.length !== 13) throw new ValueError(`${quote(digits)} is not a time in Unix seconds.`, EXAMPLE);
  const seconds = digits.slice(0, -3);
  throw new ValueError(
    `${digits} looks like milliseconds, and times are in seconds.`,
    `Write ${seconds}, or ${formatTime(Number(seconds))}.`,
  );
}

/** ISO 8601, a date in words, or Unix seconds. With no zone it is UTC; a bare date is that day's last second. */
export function parseTime(text: string): ParsedTime {
  const tidied = tidy(text);
  if (/^\d+$/.test(tidied) && tidied.length !== 8) return { time: unixTime(tidied) };

  const weekday = WEEKDAY.exec(tidied)?.[1]?.toLowerCase();
  const dated = tidied.replace(WEEKDAY, "");
  const date = DATES.map((pattern) => pattern.exec(dated)).find(Boolean);
  if (!date?.groups) throw unreadable(text);
  const day = startOfDay(text, date.groups);
  if (weekday && WEEKDAYS[new Date(day * 1000).getUTCDay()] !== weekday) {
    throw new ValueError(`The weekday in ${quote(text)} is not that date's.`, "Correct one, or drop the weekday.");
  }

  const before = dated.slice(0, date.index).replace(/,? (?:on )?$/i, "");
  const after = dated.slice(date.index + date[0].length).replace(/^(?:t(?=\d)|,? ?(?:at |@ ?|- )?)/i, "");
  const clock = clockAndZone(text, `${before} ${after}`.trim());
  // JavaScript prints "GMT+0200 (Central European Summer Time)", and people put the zone itself in brackets.
  const zone = clock.zone.replace(/(?<=\d) \([a-z ]+\)$/i, "").replace(/^[ ,(]+|[ )]+$/g, "");
  // In "2030-06-30-12:00" the dash could join a time of day or start an offset.
  if (clock.seconds === undefined && /^[+-]/.test(zone)) throw unreadable(text);
  const time = momentIn(zone || "UTC", day + (clock.seconds ?? DAY - 1));

  const read = formatTime(time);
  if (clock.seconds === undefined) return { time, warning: `It has no time of day, so it is the day's end: ${read}.` };
  if (!zone) return { time, warning: `It has no time zone, so it is UTC: ${read}.` };
  return clock.fraction ? { time, warning: `A chain counts whole seconds, so it is ${read}.` } : { time };
}
