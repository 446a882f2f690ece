import * as z from "zod/mini";
import { described } from "../../../core/schema.js";
import { isAnyNumber, type Condition } from "../../../core/condition.js";
import { SettingsError, type Finding } from "../../../core/errors.js";
import { formatDuration, withCondition } from "../../../core/format.js";
import { printableLine } from "../../../core/printable.js";
import { DAY } from "../../../core/question.js";
import { quote } from "../../../core/values/index.js";
import { condition, duration } from "../../../core/values/mini.js";

export const MAX_AGE_LIMIT = 7 * DAY;
const LEAST_MARGIN = 300;

/** The most seconds that a working feed lets pass between prices. */
export const heartbeatSchema = z.optional(z.int().check(z.positive(), z.maximum(MAX_AGE_LIMIT)));

/** What editors show beside the settings that every price backend takes. */
export const PRICE_HELP = {
  condition: 'What makes the answer YES, such as ">= 3000 USD".',
  maxAge: "How old the price may be at the question's time. By default the feed's heartbeat and a margin.",
};

/** The settings that every price backend takes beside its `feed`. */
export const priceSettings = {
  condition: described(condition, PRICE_HELP.condition),
  maxAge: described(z.optional(duration), PRICE_HELP.maxAge),
};

/** `eth / usd` gives `ETH/USD`. */
export const canonical = (name: string): string => name.replace(/\s+/g, "").toUpperCase();

export function findFeed<feed>(feeds: Record<string, feed>, name: string): (feed & { name: string }) | undefined {
  const [found, feed] = Object.entries(feeds).find(([each]) => canonical(each) === canonical(name)) ?? [];
  return found && feed ? { ...feed, name: found } : undefined;
}

export function unknownFeed(name: string, feeds: object, otherwise?: string): Finding {
  const known = Object.keys(feeds).join(", ");
  const other = otherwise ? `give ${otherwise}` : "add it there";
  const fix = known ? `Use one of ${known}, or ${other}.` : `${other.replace(/^./, (first) => first.toUpperCase())}.`;
  return { field: "feed", message: `The network's file has no feed ${quote(name)}.`, fix };
}

/** `ETH / USD` prices ETH in USD. Undefined for a name that does not say. */
export function pairOf(name: string): { base: string; unit: string } | undefined {
  const [, base, unit] = /^\s*([\w.+]+)\s*\/\s*([\w.+]+)/.exec(name) ?? [];
  return base && unit && /\D/.test(unit) ? { base: base.toUpperCase(), unit: unit.toUpperCase() } : undefined;
}

/** `ETH/USD >= 3000, at most 1h old` */
export const summarize = (feed: string, { operator, threshold }: Condition, maxAge?: number): string =>
  `${withCondition(feed, { operator, threshold })}${maxAge === undefined ? "" : `, at most ${formatDuration(maxAge)} old`}`;

/** Gathers what is wrong and what is risky about one source, so that all of it is reported at once. */
export class Review {
  readonly errors: Finding[] = [];
  readonly warnings: Finding[] = [];

  /** `units` are those that the price can be said to be in, and undefined if that is not known. */
  condition(given: Condition, units: readonly string[] | undefined, anyNumber = false): void {
    const field = "condition";
    const { threshold, unit } = given;
    if (threshold <= 0n && !anyNumber && !isAnyNumber(given)) {
      const message = "Only a positive price counts, so this condition has one possible answer.";
      this.warnings.push({ field, message, fix: "Use a threshold above zero." });
    }
    if (!unit) return;
    if (!units) {
      const message = `The network's file does not say that this feed's prices are in ${printableLine(unit)}.`;
      this.warnings.push({ field, message, fix: "Make sure that they are, or name the feed in that file." });
    } else if (!units.includes(canonical(unit))) {
      const message = `${quote(unit)} is not the feed's unit, which is ${units.join(" or ") || "none"}.`;
      this.errors.push({ field, message, fix: "Give the threshold in the feed's unit, or choose another feed." });
    }
  }

  /** The age that will be allowed. `assumed` stands in for a heartbeat that the network's file does not give. */
  maxAge(given: number | undefined, feed: { name: string; heartbeat?: number }, assumed: number): number {
    const field = "maxAge";
    const { name, heartbeat } = feed;
    const usual = defaultMaxAge(heartbeat ?? assumed);
    if (given === undefined) {
      if (heartbeat === undefined) {
        const message = `No heartbeat is known for ${name}, so a price up to ${formatDuration(usual)} old will count.`;
        this.warnings.push({ field, message, fix: "Set maxAge a little above the longest gap between its prices." });
      }
      return usual;
    }
    if (given < 1 || given > MAX_AGE_LIMIT) {
      const finding = { field, message: `${formatDuration(given)} is out of range.`, fix: "Use 1s to 7d." };
      if (!this.errors.some((each) => each.field === field)) this.errors.push(finding);
    } else if (heartbeat !== undefined && given < heartbeat) {
      this.warnings.push({
        field,
        message:
          `${formatDuration(given)} is below the heartbeat of ${name}, ${formatDuration(heartbeat)}: ` +
          "in a calm market the price will be stale and the question unanswered.",
        fix: `Use ${formatDuration(usual)} or more, or leave maxAge out.`,
      });
    }
    return given;
  }

  /** Throws if anything is wrong, and gives the warnings otherwise. */
  finish(): Finding[] {
    if (this.errors.length > 0) throw new SettingsError(this.errors);
    return this.warnings;
  }
}

/** An update that the heartbeat triggers still has to be mined. */
export const defaultMaxAge = (heartbeat: number): number =>
  Math.min(heartbeat + Math.max(Math.ceil(heartbeat / 10), LEAST_MARGIN), MAX_AGE_LIMIT);
