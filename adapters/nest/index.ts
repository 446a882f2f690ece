import * as z from "zod/mini";
import { described } from "../../core/schema.js";
import { isAnyNumber } from "../../core/condition.js";
import { nestAdapterAbi } from "../../generated/abis.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import { formatDuration } from "../../core/format.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { MAX_AGE_LIMIT, pairOf, priceSettings, Review, summarize } from "../kit/prices/feeds.js";
import { priceProgress, resolveCall, type Obstacle } from "../kit/prices/progress.js";
import { unlessRefused } from "../kit/prices/requests.js";
import type { Asked, Context, Step, Definition } from "../kit/definition.js";
import { text } from "../../core/values/mini.js";
import { ASSUMED_HEARTBEAT, config, nestConfigOf, type NestConfig } from "./config.js";
import { describe } from "./describe.js";
import { locate, parseFeed, type NestFeed } from "./feeds.js";
import { HISTORY_BLOCKS, proveHeight } from "./headers.js";
import { NestPlatform } from "./platform.js";
import { reverts } from "./reverts.js";
import { decodeTerms, encodeTerms, keyOf, type NestTerms } from "./terms.js";

const settings = z.strictObject({
  feed: described(text, "A name from the network's file, a quoted token's address, or channel and pair such as 0/1."),
  ...priceSettings,
});

type Settings = z.output<typeof settings>;

/** Seconds. */
const timeToProve = ({ blockTime }: NetworkSettings): number => Math.floor(Number(HISTORY_BLOCKS) * blockTime);

function plan(
  given: Settings,
  feed: NestFeed | Finding,
  network: NetworkSettings,
): { feed: NestFeed; maxAge: number; warnings: Finding[] } {
  const review = new Review();
  const maxAge = review.maxAge(given.maxAge, "field" in feed ? { name: given.feed } : feed, ASSUMED_HEARTBEAT);
  if ("field" in feed) throw new SettingsError([feed, ...review.errors]);

  const unit = pairOf(feed.name)?.unit;
  review.condition(given.condition, unit ? [unit] : undefined);
  if (!isAnyNumber(given.condition) && given.condition.threshold % 10n ** 10n !== 0n) {
    const message = "NEST's prices are rounded down to 8 decimals, and this threshold has more.";
    review.warnings.push({ field: "condition", message, fix: "Round it to 8 decimals." });
  }
  review.warnings.push({
    field: "backend",
    message:
      "nest depends on a prompt keeper: unless someone proves the block within about " +
      `${formatDuration(timeToProve(network) - (timeToProve(network) % 600))}, the question goes unanswered.`,
    fix: "Keep a keeper running at the question's time, and list a fallback.",
  });
  return { feed, maxAge, warnings: review.finish() };
}

async function findStep({ client, now }: Context, asked: Asked): Promise<Step | Obstacle> {
  const { time, deadline } = asked.question;
  const terms = decodeTerms(asked.question.terms);
  const adapter = { address: asked.adapter, abi: nestAdapterAbi } as const;
  const [address, height] = await Promise.all([
    client.readContract({ ...adapter, functionName: "platform" }),
    client.readContract({ ...adapter, functionName: "heightAt", args: [BigInt(time)] }),
  ]);
  const platform = new NestPlatform(client, address);
  const [span, channel] = await Promise.all([unlessRefused(platform.span()), platform.channel(terms.channel)]);
  if (span === undefined || !channel) return { reason: "let the adapter read NEST" };

  if (height === 0n) {
    // Even under another span the height is worth recording, since the span may come back.
    const proof = await proveHeight(client, time);
    if (!proof) return { reason: "its block can no longer be proven", forGood: true };
    return { action: "record", call: resolveCall(asked, proof, channel.fee) };
  }
  if (span !== terms.span && now < deadline) return { reason: `put NEST's span back to ${terms.span} blocks` };
  return { action: span === terms.span ? "settle" : "close", call: resolveCall(asked, "0x", channel.fee) };
}

export const nest: Definition<"nest", typeof settings, NestTerms, NestConfig> = {
  backend: "nest",
  contract: "NestAdapter",
  profile: {
    answers: "a price",
    trusts: "NEST's arbitrageurs and governance, and a prompt keeper",
    delay: "one block",
    bond: "none",
  },
  keepsNoHistory: true,
  config,
  settings,
  reverts,
  encode: encodeTerms,
  decode: decodeTerms,
  describe,

  preview(given, { network }) {
    const { feed, maxAge, warnings } = plan(given, parseFeed(given.feed, nestConfigOf(network).feeds), network);
    const summary = summarize(feed.name, given.condition, maxAge);
    return { summary, sourceKey: feed.name, condition: given.condition, warnings };
  },

  async prepare({ client }, given, { network }) {
    const { platform, span, feeds } = nestConfigOf(network);
    const { feed } = plan(given, parseFeed(given.feed, feeds), network);
    const located = await locate(new NestPlatform(client, platform.address), feed, feeds);
    // A token's address may have turned out to be a named feed, with a unit and a heartbeat.
    const seconds = plan(given, located, network).maxAge;
    const maxAge = Math.min(Math.max(Math.floor(seconds / network.blockTime), 1), MAX_AGE_LIMIT);
    const { channel, pair, unitDecimals, tokenDecimals } = located;
    return { terms: { condition: given.condition, channel, pair, span, maxAge, unitDecimals, tokenDecimals } };
  },

  progress(context, asked) {
    const move = {
      what: "prove the last block at that time",
      until: asked.question.time + timeToProve(context.network),
    };
    return priceProgress(context, asked, move, () => findStep(context, asked));
  },

  listings(network) {
    const { platform, feeds } = nestConfigOf(network);
    return Object.values(feeds).map((feed) => ({ account: platform.address, key: keyOf(feed) }));
  },
};
