import type { Hex } from "viem";
import { unlisted } from "../../core/networks/names.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { summarize } from "../kit/prices/feeds.js";
import { nestConfigOf } from "./config.js";
import { decodeTerms } from "./terms.js";

export function describe(network: NetworkSettings, data: Hex): string {
  const { condition, channel, pair, maxAge } = decodeTerms(data);
  const feeds = Object.entries(nestConfigOf(network).feeds);
  const [name = unlisted(`channel ${channel}, pair ${pair}`)] =
    feeds.find(([, feed]) => feed.channel === channel && feed.pair === pair) ?? [];
  return `${summarize(name, condition, Math.round(maxAge * network.blockTime))} (${maxAge} blocks)`;
}
