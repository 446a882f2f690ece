import { pad, type Hex } from "viem";
import * as z from "zod";
import { SettingsError, type Finding } from "../../core/errors.js";
import { formatDuration, formatValue } from "../../core/format.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { findFeed, pairOf, priceSettings, Review, summarize, unknownFeed } from "../kit/prices/feeds.js";
import { priceProgress, resolveCall, tryResolve, type Obstacle } from "../kit/prices/progress.js";
import { HOUR } from "../../core/question.js";
import type { Asked, Context, Step, BackendDefinition } from "../kit/definition.js";
import { address, duration, text } from "../../core/values/index.js";
import { ASSUMED_HEARTBEAT, config, FEED_ID, priceHubConfigOf, type PriceHubConfig } from "./config.js";
import { describe } from "./describe.js";
import { diagnose } from "./diagnose.js";
import { FeedCodec } from "./feed-codec.js";
import { reverts } from "./reverts.js";
import { decodeTerms, encodeTerms, type PriceHubTerms } from "./terms.js";

const settings = z.strictObject({
  feed: text.describe("A name from the network's file, or a feed's id such as 0x00000001."),
  ...priceSettings,
  within: duration
    .optional()
    .describe("How long after the question's time a newer price may stand in for an overwritten one. By default 5m."),
  hub: address.optional().describe("A hub other than the one in the network's file. Give its feeds by id."),
});

type Settings = z.output<typeof settings>;

const DEFAULT_WITHIN = 300;

function feedOf(
  given: Settings,
  { hub, feeds }: PriceHubConfig,
): { name: string; id: Hex; heartbeat?: number } | Finding {
  const isOurs = (given.hub ?? hub.address) === hub.address;
  if (FEED_ID.test(given.feed)) {
    const id = given.feed.toLowerCase() as Hex;
    const [name = id, feed] = Object.entries(feeds).find(([, each]) => isOurs && each.id === id) ?? [];
    return { ...feed, name, id };
  }
  if (isOurs) return findFeed(feeds, given.feed) ?? unknownFeed(given.feed, feeds, "a feed's id, such as 0x00000001");
  return { field: "feed", message: "Names are known only for the network's own hub.", fix: "Give the feed's id." };
}

function plan(given: Settings, network: NetworkSettings): { name: string; terms: PriceHubTerms; warnings: Finding[] } {
  const { condition, within = DEFAULT_WITHIN } = given;
  const section = priceHubConfigOf(network);
  const review = new Review();
  const feed = feedOf(given, section);
  const known = "id" in feed ? feed : { name: given.feed };
  const unit = "id" in feed ? pairOf(feed.name)?.unit : undefined;

  review.condition(condition, unit ? [unit] : undefined);
  if (condition.threshold < 0n || condition.threshold > FeedCodec.MAX_PRICE) {
    const message = `A hub's prices run from 0 to ${formatValue(FeedCodec.MAX_PRICE)}.`;
    review.errors.push({ field: "condition", message, fix: "Use a threshold in that range, or another backend." });
  }
  const maxAge = review.maxAge(given.maxAge, known, ASSUMED_HEARTBEAT);
  if (within < 1 || within > HOUR) {
    review.errors.push({
      field: "within",
      message: `${formatDuration(within)} is out of range.`,
      fix: "Use 1s to 1h.",
    });
  }
  if (!("id" in feed)) throw new SettingsError([feed, ...review.errors]);

  review.warnings.push({
    field: "backend",
    message:
      "pricehub depends on a prompt keeper: a hub has no history, so a price that is overwritten and not read " +
      `within ${formatDuration(within)} leaves the question unanswered.`,
    fix: "Keep a keeper running at the question's time, and list a fallback.",
  });
  const terms = { condition, hub: given.hub ?? section.hub.address, feedId: feed.id, maxAge, within };
  return { name: feed.name, terms, warnings: review.finish() };
}

/** Only the adapter can tell whether the hub lets it read, so it is tried. */
async function look(context: Context, asked: Asked): Promise<Step | Obstacle> {
  const outcome = await tryResolve(context, asked);
  const couldBeClosing = outcome === "unanswered" && context.now >= asked.question.deadline;
  if (!outcome || couldBeClosing) return { reason: "let the adapter read the hub" };
  return { action: "record", call: resolveCall(asked) };
}

export const pricehub: BackendDefinition<"pricehub", typeof settings, PriceHubTerms, PriceHubConfig> = {
  backend: "pricehub",
  contract: "PriceHubAdapter",
  profile: {
    answers: "a price",
    trusts: "the hub's publisher, and a prompt keeper",
    delay: "one block",
    bond: "none",
  },
  config,
  settings,
  reverts,
  encode: encodeTerms,
  decode: decodeTerms,
  describe,
  diagnose,

  preview(given, { network }) {
    const { name, terms, warnings } = plan(given, network);
    const { condition, maxAge, hub, feedId } = terms;
    return { summary: summarize(name, condition, maxAge), sourceKey: `${hub},${feedId}`, condition, warnings };
  },

  prepare: async (_context, given, { network }) => ({ terms: plan(given, network).terms }),

  progress(context, asked) {
    const until = asked.question.time + decodeTerms(asked.question.terms).within;
    return priceProgress(context, asked, { what: "record the hub's price", until }, () => look(context, asked));
  },

  listings(network) {
    const { hub, feeds } = priceHubConfigOf(network);
    return Object.values(feeds).map(({ id }) => ({ account: hub.address, key: pad(id, { dir: "right" }) }));
  },
};
