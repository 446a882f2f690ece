import { isAddressEqual, type Hex } from "viem";
import { formatDuration } from "../../core/format.js";
import { unlisted } from "../../core/networks/names.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { summarize } from "../kit/prices/feeds.js";
import { chainlinkConfigOf } from "./config.js";
import { formatPath } from "./path.js";
import { decodeTerms } from "./terms.js";

export function describe(network: NetworkSettings, data: Hex): string {
  const { condition, legs } = decodeTerms(data);
  const feeds = Object.entries(chainlinkConfigOf(network).feeds);
  const path = legs.map(({ feed, divides }) => {
    const [name = unlisted(feed)] = feeds.find(([, { address }]) => isAddressEqual(address, feed)) ?? [];
    return { name, address: feed, divides };
  });
  const ages = legs.map(({ maxAge }) => maxAge);
  const summary = summarize(formatPath(path), condition, Math.max(...ages));
  // One short limit is enough to leave the question unanswered, so it must not hide behind the longest.
  return new Set(ages).size > 1 ? `${summary} (by feed: ${ages.map(formatDuration).join(", ")})` : summary;
}
