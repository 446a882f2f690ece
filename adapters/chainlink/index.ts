import { zeroHash } from "viem";
import * as z from "zod/mini";
import { described } from "../../core/schema.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { pairOf, priceSettings, Review, summarize } from "../kit/prices/feeds.js";
import { priceProgress, resolveCall, tryResolve, type Obstacle, type Wait } from "../kit/prices/progress.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { DAY } from "../../core/question.js";
import type { Asked, Context, Step, Definition } from "../kit/definition.js";
import { text } from "../../core/values/mini.js";
import { chainlinkConfigOf, config, type ChainlinkConfig } from "./config.js";
import { describe } from "./describe.js";
import { formatPath, parsePath, symbolsOf, type PathLeg } from "./path.js";
import { findProof, LATE_ROUND_WAIT, sequencerOf } from "./proof.js";
import { reverts } from "./reverts.js";
import { feedAbi, FeedReader } from "./rounds.js";
import { decodeTerms, encodeTerms, type ChainlinkLeg, type ChainlinkTerms } from "./terms.js";
import { touch } from "./touch.js";

const settings = z.strictObject({
  feed: described(text, "A name from the network's file, an address, or a path such as ETH/USD / BTC/USD."),
  ...priceSettings,
});

type Settings = z.output<typeof settings>;
type PlannedLeg = PathLeg & { maxAge: number };

/** The longest heartbeat that Chainlink commonly uses. */
const ASSUMED_HEARTBEAT = DAY;

function plan(given: Settings, network: NetworkSettings): { legs: PlannedLeg[]; warnings: Finding[] } {
  const review = new Review();
  const path = parsePath(given.feed, chainlinkConfigOf(network).feeds);
  if (!Array.isArray(path)) {
    review.errors.push(path);
    review.maxAge(given.maxAge, { name: given.feed }, ASSUMED_HEARTBEAT);
    throw new SettingsError(review.errors);
  }

  const symbols = symbolsOf(path);
  review.condition(given.condition, symbols?.units);
  if (symbols && (symbols.bases.length !== 1 || symbols.units.length !== 1)) {
    const message = `The symbols of ${formatPath(path)} do not cancel to one price.`;
    review.warnings.push({ field: "feed", message, fix: "Check each * and /, as in ETH/USD / BTC/USD." });
  }
  const legs = path.map((leg) => ({ ...leg, maxAge: review.maxAge(given.maxAge, leg, ASSUMED_HEARTBEAT) }));
  return { legs, warnings: review.finish() };
}

/** Reads what the terms pin. A feed that the file does not name goes by its own description. */
async function pin({ client }: Context, leg: PlannedLeg): Promise<PlannedLeg & ChainlinkLeg> {
  const feed = { address: leg.address, abi: feedAbi } as const;
  const [phase, decimals, name] = await Promise.all([
    unlessRefused(client.readContract({ ...feed, functionName: "phaseId" })),
    unlessRefused(client.readContract({ ...feed, functionName: "decimals" })),
    pairOf(leg.name) ? leg.name : unlessRefused(client.readContract({ ...feed, functionName: "description" })),
  ]);
  if (phase === undefined || decimals === undefined) {
    const message = `${leg.address} does not answer as a Chainlink feed.`;
    throw new SettingsError([{ field: "feed", message, fix: "Give the address of its proxy on this network." }]);
  }
  return { ...leg, name: name ?? leg.name, feed: leg.address, phase, decimals };
}

async function findStep(context: Context, asked: Asked): Promise<Step | Wait | Obstacle> {
  const { client, now } = context;
  const { adapter: address, question } = asked;
  const sequencer = await sequencerOf(client, address);
  const proof = await unlessRefused(findProof(client, sequencer, decodeTerms(question.terms), question.time));
  // Not left to the adapter to say, since that of version 0.1.0 takes such a proof at once.
  const from = question.time + LATE_ROUND_WAIT;
  if (proof?.restsOnAbsence && now < from) return { from, because: "a feed can show a round late" };
  // A feed can serve us and refuse the adapter.
  if (!proof || !(await tryResolve(context, asked, proof.data))) return { reason: "let the adapter read the feed" };
  return { action: "settle", call: resolveCall(asked, proof.data) };
}

export const chainlink: Definition<"chainlink", typeof settings, ChainlinkTerms, ChainlinkConfig> = {
  backend: "chainlink",
  contract: "ChainlinkAdapter",
  profile: {
    answers: "a price, or a ratio of prices",
    trusts: "Chainlink's nodes and the feed's owner",
    delay: "up to 5 minutes",
    bond: "none",
  },
  config,
  settings,
  reverts,
  encode: encodeTerms,
  decode: decodeTerms,
  describe,
  touch,

  preview(given, { network }) {
    const { legs, warnings } = plan(given, network);
    const oldest = Math.max(...legs.map(({ maxAge }) => maxAge));
    const summary = summarize(formatPath(legs), given.condition, oldest);
    return { summary, sourceKey: legs.map(({ address }) => address).join(), condition: given.condition, warnings };
  },

  async prepare(context, given, { network }) {
    const pinned = await Promise.all(plan(given, network).legs.map((leg) => pin(context, leg)));
    const review = new Review();
    review.condition(given.condition, symbolsOf(pinned)?.units);
    review.finish();

    const { sequencer } = chainlinkConfigOf(network);
    const sequencerPhase = sequencer ? await new FeedReader(context.client, sequencer.address).phaseId() : 0;
    const legs = pinned.map(({ feed, phase, decimals, maxAge, divides }) => ({
      feed,
      phase,
      decimals,
      maxAge,
      divides,
    }));
    return { terms: { condition: given.condition, sequencerPhase, legs } };
  },

  progress: (context, asked) =>
    priceProgress(context, asked, { what: "prove the round that was in force" }, () => findStep(context, asked)),

  listings: (network) =>
    Object.values(chainlinkConfigOf(network).feeds).map(({ address }) => ({ account: address, key: zeroHash })),
};
