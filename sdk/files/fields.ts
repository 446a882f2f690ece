import * as z from "zod";
import type { Definition } from "../../adapters/kit/definition.js";
import {
  amount,
  defineValue,
  duration,
  flag,
  parseText,
  parseTime,
  quote,
  text,
  tidy,
  ValueError,
} from "../../core/values/index.js";

function parseCount(typed: string): number {
  const digits = /^\+?(\d{1,3})(?:\.0+)?$/.exec(tidy(typed))?.[1];
  if (digits) return Number(digits);
  throw new ValueError(`${quote(typed)} is not a small whole number.`, "Write it in digits, such as 2.");
}

const count = defineValue({ expected: "a whole number", fromText: parseCount, json: { type: "integer" } });

/** A title that an editor has wrapped is still one line. */
const line = defineValue({
  expected: "one line of text",
  fromText: (typed) => parseText(typed).replace(/[^\S\n]?\n\s*/g, " "),
  json: { type: "string" },
});

const names = defineValue<string[]>({
  expected: "a list of public sources, such as [ClinicalTrials.gov]",
  fromText: (typed) => [parseText(typed)],
  fromValue: (list) => z.array(z.string()).safeParse(list).data?.map(parseText),
  json: { anyOf: [{ type: "array", items: { type: "string" }, minItems: 1 }, { type: "string" }] },
});

const time = defineValue({
  expected: "a time such as 2030-06-30T12:00:00Z",
  fromText: parseTime,
  json: { anyOf: [{ type: "string" }, { type: "integer" }] },
});

const outcomes = defineValue<string[]>({
  expected: "a list, such as [Ada, Ben, Other]",
  fromText(typed) {
    throw new ValueError(`${quote(typed)} is not a list.`, "Write it in brackets, such as [Ada, Ben, Other].");
  },
  fromValue: (list) =>
    z
      .array(z.string())
      .safeParse(list)
      .data?.map((name) => parseText(name).replace(/\s+/g, " ")),
  json: { type: "array", items: { type: ["string", "number"] }, minItems: 2, maxItems: 32 },
});

const odds = defineValue<string | string[]>({
  expected: "a price such as 0.3, or for a set a list of them",
  fromText: parseText,
  fromValue: (list) => z.array(z.string()).safeParse(list).data,
  json: { type: ["number", "string", "array"], items: { type: ["number", "string"] } },
});

const ambiguous = defineValue<"no" | "half">({
  expected: "no or half",
  fromText(typed) {
    const word = tidy(typed).toLowerCase();
    if (word === "no" || word === "half") return word;
    throw new ValueError(`${quote(typed)} is not what an ambiguous answer can pay.`, "Write no or half.");
  },
  json: { enum: ["no", "half"] },
});

/** The keys of a question file, but for `resolution`. */
export const CLAIM_FIELDS = {
  $schema: text.optional().describe("Where an editor finds this schema."),
  version: count.optional().describe("The format's version: 1, which is also the default."),
  title: line.describe("The claim, as one statement that will turn out true or false."),
  description: text.describe("When it resolves YES: the public source, and each threshold with operator and unit."),
  category: line.optional().describe("A word to file the market under, such as Crypto or Health."),
  sources: names.describe("The public sources that decide it."),
  endsAt: time.describe("The moment that the question is about, such as 2030-06-30T12:00:00Z. Trading stops then."),
  liquidity: amount.optional().describe("What the creator puts in the pool. The default, and the least, is 100 USDC."),
  quorum: count.optional().describe("Makes the list under resolution a vote, in which this many sources must agree."),
  early: flag
    .optional()
    .describe("YES if the claim holds at any moment up to endsAt, settled as soon as that is shown."),
  startsAt: time.optional().describe("The first moment that counts. Needed for early on a price, and for > start."),
  closesAt: time.optional().describe("Trading stops then, before endsAt."),
  outcomes: outcomes.optional().describe("2 to 32 names that people choose from, or buckets of a number."),
  scale: line.optional().describe("Such as 0 to 100 %. A YES share pays where the number falls on it, from 0 to 1."),
  ambiguous: ambiguous.optional().describe("What an ambiguous answer pays: no, the default, or half to each side."),
  odds: odds.optional().describe("The opening price of YES. For a set, a list of them that adds up to 1."),
  clarifications: flag.optional().describe("Tells voters to heed what the creator posts with clarify."),
};

export const WINDOW = duration.optional().describe("The time to this source's deadline. The default is 30d.");

export const settingNames = ({ settings }: Definition): string[] => [
  "backend",
  "window",
  ...Object.keys(settings.shape),
];
