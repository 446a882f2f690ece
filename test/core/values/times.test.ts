import { expect } from "chai";
import fc from "fast-check";
import { formatDuration, formatTime } from "../../../core/format.js";
import { duration, parseDuration, parseTime } from "../../../core/values/index.js";
import { check } from "../../support/property.js";
import { reads, refuses } from "./support.js";

describe("parseDuration", () => {
  it("reads short, long and ISO forms", () => {
    const forms = ["90 minutes", "90M", "1h30m", "1.5h", "1,5 hrs", "1 hour and 30 min.", "PT1H30M", "1:30:00", "5400"];
    reads(parseDuration, Object.fromEntries(forms.map((form) => [form, 5400])));
    reads(parseDuration, { "an hour": 3600, P30D: 2_592_000, "2 weeks": 1_209_600, "0s": 0 });
  });

  it("refuses what has no fixed length", () => {
    refuses(parseDuration, {
      "1 month": /ambiguous/,
      P1M: /ambiguous/,
      "1,440 minutes": /ambiguous/,
      "1:30": /not a duration/,
      "1h30": /not a duration/,
      "": /not a duration/,
      "5 blocks": /not a unit/,
      "0.5s": /whole number/,
      "-10m": /negative/,
      "1e20d": /too long/,
    });
  });

  it("takes whole seconds from a program", () => {
    expect(duration.parse(7200)).to.equal(7200);
    for (const input of [-1, 1.5, NaN, 7200n]) expect(duration.safeParse(input).success, `${input}`).to.be.false;
  });

  it("gives back every duration that is printed, with its sign", () =>
    check(
      200,
      fc.property(fc.integer(), (seconds) => {
        expect(parseDuration(formatDuration(seconds), { signed: true })).to.equal(seconds);
      }),
    ));
});

describe("parseTime", () => {
  const NOON = Date.UTC(2030, 5, 30, 12) / 1000;

  it("reads one moment in every notation, with no warning", () => {
    const forms = [
      "2030-06-30T12:00:00Z",
      "2030-06-30t12:00:00.000z",
      "2030-06-30T14:00:00+02:00",
      "2030-06-30 17:30 +0530",
      "2030-06-30 07:00 UTC-5",
      "20300630T120000Z",
      "2030/6/30 12:00 (UTC)",
      "30/06/2030 12:00 GMT",
      "06/30/2030 12:00 PM UTC",
      "30.06.2030, 14.00 CEST",
      "June 30th, 2030 at 8am ET",
      "30-Jun-2030 noon UTC",
      "12:00 UTC on the 30th of June 2030",
      "Sun, 30 Jun 2030 12:00:00 GMT",
      "Sun Jun 30 2030 14:00:00 GMT+0200 (Central European Summer Time)",
      "Sunday 30 June 2030 21:00 Asia/Tokyo",
      "1 July 2030 12 a.m. +12",
      `${NOON}`,
    ];
    reads(parseTime, Object.fromEntries(forms.map((form) => [form, { time: NOON }])));
  });

  it("takes no zone for UTC and a bare date for its last second, and says so", () => {
    expect(parseTime("2030-06-30 12:00")).to.deep.equal({
      time: NOON,
      warning: "It has no time zone, so it is UTC: 2030-06-30T12:00:00Z.",
    });
    for (const date of ["2030-06-30", "June 30, 2030", "20300630"]) {
      expect(parseTime(date).time).to.equal(NOON + 43_199);
      expect(parseTime(date).warning).to.include("day's end: 2030-06-30T23:59:59Z");
    }
    expect(parseTime("2030-06-30T12:00:00.5Z").warning).to.include("whole seconds");
  });

  it("refuses what is ambiguous or not in the calendar", () => {
    refuses(parseTime, {
      "03/04/2030": /ambiguous.*Write 2030-04-03 or 2030-03-04\./,
      "2030-06-30 midnight UTC": /two midnights/,
      "2030-06-30 12:00 IST": /not a time zone with one meaning/,
      "2030-06-30 12:00 EST": /keep another time/,
      "2030-11-03 01:30 ET": /clocks there change/,
      "2030-03-10 02:30 America/New_York": /clocks there change/,
      "2030-06-30 12:00 Mars/Olympus": /not a time zone/,
      "2030-06-30 12:00 +25:00": /not a time zone/,
      "2030-06-30-12:00": /not a date/,
      "2030-02-29": /not a day in the calendar/,
      "30 Juny 2030": /not a day in the calendar/,
      "2030-06-30 24:01": /not a time of day/,
      "2030-06-30 13pm": /not a time of day/,
      "Monday 30 June 2030": /weekday/,
      "30/06/30": /not a date/,
      "2030": /not a time in Unix seconds/,
      "1909051200000": /milliseconds.*Write 1909051200, or 2030-06-30T12:00:00Z/,
      "next week": /not a date/,
    });
  });

  it("agrees with Date on any moment at any offset", () =>
    check(
      200,
      fc.property(fc.integer({ min: 1e9, max: 2 ** 31 - 1 }), fc.integer({ min: -48, max: 56 }), (time, quarters) => {
        const offset = formatTime(Math.abs(quarters) * 900).slice(11, 16);
        const local = formatTime(time + quarters * 900).replace("Z", (quarters < 0 ? "-" : "+") + offset);
        expect(Date.parse(local) / 1000).to.equal(time);
        for (const text of [local, new Date(time * 1000).toUTCString()]) expect(parseTime(text)).to.eql({ time });
      }),
    ));
});
