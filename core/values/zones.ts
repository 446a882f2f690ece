import { DAY, HOUR } from "../question.js";
import { quote, ValueError } from "./typed.js";

/** Abbreviations that have one meaning: the region, and the hours from UTC unless it follows the season. */
const ABBREVIATIONS: ReadonlyMap<string, readonly [string, number?]> = new Map([
  ["et", ["America/New_York"]],
  ["est", ["America/New_York", -5]],
  ["edt", ["America/New_York", -4]],
  ["pt", ["America/Los_Angeles"]],
  ["pst", ["America/Los_Angeles", -8]],
  ["pdt", ["America/Los_Angeles", -7]],
  ["cet", ["Europe/Paris", 1]],
  ["cest", ["Europe/Paris", 2]],
  ["hkt", ["Asia/Hong_Kong"]],
  ["sgt", ["Asia/Singapore"]],
  ["jst", ["Asia/Tokyo"]],
  ["kst", ["Asia/Seoul"]],
]);

const USE_OFFSET = "Give the offset from UTC, such as Z or -04:00.";

/** `Z`, `UTC`, `+02:00`, `GMT-5`, in seconds east of UTC. */
function fixedOffset(zone: string): number | undefined {
  if (/^(?:z|utc?|gmt)$/i.test(zone)) return 0;
  const [, sign, hours, minutes = "0"] = /^(?:utc|gmt)? ?([+-]) ?(\d\d?)(?::?([0-5]\d))?$/i.exec(zone) ?? [];
  if (!sign || Number(hours) > 14) return undefined;
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60);
}

function offsetIn(timeZone: string, time: number): number | undefined {
  try {
    const parts = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }).formatToParts(time * 1000);
    return fixedOffset(parts.find(({ type }) => type === "timeZoneName")?.value ?? "");
  } catch {
    return undefined;
  }
}

/** The moment at which clocks in `zone` show `wall`, which is a date and time counted as if it were UTC. */
export function momentIn(zone: string, wall: number): number {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return wall - fixed;

  const [region, hours] = ABBREVIATIONS.get(zone.toLowerCase()) ?? (zone.includes("/") ? [zone] : []);
  if (!region || offsetIn(region, wall) === undefined) {
    throw new ValueError(`${quote(zone)} is not a time zone with one meaning.`, USE_OFFSET);
  }
  const offsets = hours === undefined ? [offsetIn(region, wall - DAY), offsetIn(region, wall + DAY)] : [hours * HOUR];
  const [offset, other] = [...new Set(offsets)].filter((one = 0) => offsetIn(region, wall - one) === one);
  if (offset !== undefined && other === undefined) return wall - offset;
  const why = hours === undefined ? "clocks there change at that hour" : "clocks there keep another time on that day";
  throw new ValueError(`${quote(zone)} is ambiguous: ${why}.`, USE_OFFSET);
}
