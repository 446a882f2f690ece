import { pad, type Hex } from "viem";
import * as z from "zod/mini";
import { described } from "../../core/schema.js";
import { isAnyNumber } from "../../core/condition.js";
import type { Finding } from "../../core/errors.js";
import { formatDuration, formatValue } from "../../core/format.js";
import { priceDefinition } from "../kit/prices/define.js";
import { findFeed, priceSettings, unknownFeed, type Review } from "../kit/prices/feeds.js";
import { resolveStep } from "../kit/prices/progress.js";
import { HOUR } from "../../core/question.js";
import { address, duration, text } from "../../core/values/mini.js";
import { config, FEED_ID, type PriceHubConfig } from "./config.js";
import { describe } from "./describe.js";
import { FeedCodec } from "./feed-codec.js";
import { reverts } from "./reverts.js";
import { decodeTerms, encodeTerms } from "./terms.js";

const settings = z.strictObject({
  feed: described(text, "A name from the network's file, or a feed's id such as 0x00000001."),
  ...priceSettings,
  within: described(
    z.optional(duration),
    "How long after the question's time a newer price may stand in for an overwritten one. By default 5m.",
  ),
  hub: described(z.optional(address), "A hub other than the one in the network's file. Give its feeds by id."),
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

function review({ condition, hub, within = DEFAULT_WITHIN }: Settings, { errors, warnings }: Review): object {
  // The adapter refuses a threshold that no hub can hold, so "any number" is written as the least that one can.
  const isAny = isAnyNumber(condition);
  if ((condition.threshold < 0n && !isAny) || condition.threshold > FeedCodec.MAX_PRICE) {
    const message = `A hub's prices run from 0 to ${formatValue(FeedCodec.MAX_PRICE)}.`;
    errors.push({ field: "condition", message, fix: "Use a threshold in that range, or another backend." });
  }
  if (within < 1 || within > HOUR) {
    errors.push({ field: "within", message: `${formatDuration(within)} is out of range.`, fix: "Use 1s to 1h." });
  }
  warnings.push({
    field: "backend",
    message:
      "pricehub depends on a prompt keeper: a hub has no history, so a price that is overwritten and not read " +
      `within ${formatDuration(within)} leaves the question unanswered.`,
    fix: "Keep a keeper running at the question's time, and list a fallback.",
  });
  return { within, ...(hub && { hub }), ...(isAny && { condition: { ...condition, threshold: 0n } }) };
}

export const pricehub = priceDefinition({
  backend: "pricehub",
  contract: "PriceHubAdapter",
  profile: { trusts: "the hub's publisher, and a prompt keeper" },
  keepsNoHistory: true,
  config,
  settings,
  terms: { encode: encodeTerms, decode: decodeTerms },
  pin: ({ id }, { hub }) => ({ hub: hub.address, feedId: id }),
  source: ({ hub, feedId }) => ({ account: hub, key: pad(feedId, { dir: "right" }) }),
  reverts,
  describe,
  findFeed: feedOf,
  review,
  move: ({ question }, { within }) => ({ what: "record the hub's price", until: question.time + within }),
  async findStep(context, asked) {
    const step = await resolveStep(context, asked);
    return "call" in step ? { ...step, action: "record" } : { reason: "let the adapter read the hub" };
  },
});
