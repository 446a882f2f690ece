import * as z from "zod/mini";
import { described } from "../../core/schema.js";
import { formatDuration } from "../../core/format.js";
import { unlisted } from "../../core/networks/names.js";
import { DAY } from "../../core/question.js";
import { parseDecimal, quote, ValueError } from "../../core/values/index.js";
import { defineValue, duration, text } from "../../core/values/mini.js";
import { priceDefinition } from "../kit/prices/define.js";
import { priceSettings, summarize, type Review } from "../kit/prices/feeds.js";
import { config, pythConfigOf } from "./config.js";
import { findStep } from "./proof.js";
import { reverts } from "./reverts.js";
import { terms } from "./terms.js";

const millionthsOf = (percentage: string): number => Number(parseDecimal(percentage.replace(/\s*%\s*$/, ""), 4));

/** It stays text, since a bare number could be a share or a percentage. */
const percentage = defineValue<string>({
  expected: "a percentage such as 1%",
  fromText(given) {
    const millionths = given.trim().endsWith("%") ? millionthsOf(given) : 0;
    if (millionths >= 1 && millionths <= 1e6) return `${millionths / 1e4}%`;
    throw new ValueError(`${quote(given)} is not a percentage from 0.0001% to 100%.`, "Write it like 1%.");
  },
  json: { type: "string" },
});

const settings = z.strictObject({
  feed: described(text, "A name from the network's file."),
  condition: priceSettings.condition,
  within: described(
    z.optional(duration),
    "How long after the question's time the first price may come. By default 1m.",
  ),
  maxConfidence: described(z.optional(percentage), "The widest confidence interval that counts. By default 1%."),
});

function review(
  { within = 60, maxConfidence = "1%" }: z.output<typeof settings>,
  { errors, warnings }: Review,
): object {
  if (within < 1 || within > DAY) {
    errors.push({ field: "within", message: `${formatDuration(within)} is out of range.`, fix: "Use 1s to 1d." });
  }
  warnings.push({
    field: "backend",
    message: "pyth depends on a prompt keeper: an update stops verifying a day after Pyth replaces its signers.",
    fix: "Keep a keeper running at the question's time, with PYTH_API_KEY set, and list a fallback.",
  });
  return { within, maxConfidence: millionthsOf(maxConfidence) };
}

export const pyth = priceDefinition({
  backend: "pyth",
  contract: "PythAdapter",
  profile: { trusts: "Pyth's publishers and signers, and a prompt keeper" },
  config,
  settings,
  terms,
  pin: ({ id }, { oracle }) => ({ pyth: oracle.address, feedId: id }),
  source: ({ pyth, feedId }) => ({ account: pyth, key: feedId }),
  reverts,
  describe(network, data) {
    const { condition, pyth, feedId, within, maxConfidence } = terms.decode(data);
    const { oracle, feeds } = pythConfigOf(network);
    const [name = unlisted(`feed ${feedId} at ${pyth}`)] =
      Object.entries(feeds).find(([, { id }]) => id === feedId && pyth === oracle.address) ?? [];
    const limits = `within ${formatDuration(within)}, with a confidence of ${maxConfidence / 1e4}% or better`;
    return `${summarize(name, condition)}, by the first price ${limits}`;
  },
  review,
  move: () => ({ what: "prove Pyth's first price" }),
  findStep,
});
