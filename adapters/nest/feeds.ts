import { getAddress, isAddress, type Address, type PublicClient } from "viem";
import { endpointOf } from "../../core/rpc/endpoint.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { findFeed, unknownFeed } from "../kit/prices/feeds.js";
import { nestConfigOf, pairSchema, type NestConfig } from "./config.js";
import { NestPlatform, type NestReading, type Scale } from "./platform.js";
import type { NestPair } from "./terms.js";

type Located = NestPair & { name: string; heartbeat?: number };
export type NestFeed = Located | { name: string; token: Address; heartbeat?: undefined };

function named(feeds: NestConfig["feeds"], { channel, pair }: NestPair): Located {
  const known = Object.entries(feeds).find(([, feed]) => feed.channel === channel && feed.pair === pair);
  return known ? { ...known[1], name: known[0] } : { channel, pair, name: `channel ${channel}, pair ${pair}` };
}

/** Reads a name from the network's file, `channel/pair` such as `0/1`, or the address of a quoted token. */
export function parseFeed(text: string, feeds: NestConfig["feeds"]): NestFeed | Finding {
  if (isAddress(text)) return { name: getAddress(text), token: getAddress(text) };
  const [, channel, pair] = /^(\d+) ?\/ ?(\d+)$/.exec(text) ?? [];
  const numbered = pairSchema.safeParse({ channel: Number(channel), pair: Number(pair) }).data;
  if (numbered) return named(feeds, numbered);
  return findFeed(feeds, text) ?? unknownFeed(text, feeds, "a token's address, or channel and pair such as 0/1");
}

/** Finds the feed on chain. Anyone can open a channel, so a token is looked for only in those that the file names. */
export async function locate(
  platform: NestPlatform,
  feed: NestFeed,
  feeds: NestConfig["feeds"],
): Promise<Located & Scale> {
  const fail = (message: string, fix: string): SettingsError => new SettingsError([{ field: "feed", message, fix }]);
  const places: Located[] = "token" in feed ? [] : [feed];
  if ("token" in feed) {
    for (const channel of new Set(Object.values(feeds).map((each) => each.channel))) {
      const pair = (await platform.channel(channel))?.tokens.indexOf(feed.token) ?? -1;
      if (pair >= 0) places.push(named(feeds, { channel, pair }));
    }
  }
  const [place] = places;
  if (!place || places.length > 1) {
    const message = `${places.length} of the channels in the network's file quote ${feed.name}.`;
    throw fail(message, "Give its channel and pair, such as 0/1.");
  }
  const scale = await platform.scale(place);
  if (scale) return { ...place, ...scale };
  throw fail(
    `NEST has no pair ${place.pair} of tokens with decimals in channel ${place.channel}.`,
    "Check both numbers.",
  );
}

/**
 * NEST's latest price, moving average and volatility for a feed, given as in a question file. Undefined if it has no
 * price yet. For showing to people: a dead channel gives its last price for ever, so look at `block`.
 */
export async function readNestPrice(
  { publicClient, network }: { publicClient: PublicClient; network: NetworkSettings },
  feed: string,
): Promise<NestReading | undefined> {
  const {
    platform: { address },
    feeds,
  } = nestConfigOf(network);
  const parsed = parseFeed(feed, feeds);
  if ("field" in parsed) throw new SettingsError([parsed]);
  const platform = new NestPlatform(endpointOf(publicClient).client, address);
  const located = await locate(platform, parsed, feeds);
  return platform.read(located, located);
}
