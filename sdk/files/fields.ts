import * as z from "zod";
import type { BackendDefinition } from "../../adapters/kit/definition.js";
import {
  amount,
  defineValue,
  duration,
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
};

export const WINDOW = duration.optional().describe("The time to this source's deadline. The default is 30d.");

export const settingNames = ({ settings }: BackendDefinition): string[] => [
  "backend",
  "window",
  ...Object.keys(settings.shape),
];
