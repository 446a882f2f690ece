import { parseEther } from "viem";
import { InputError } from "../../../core/errors.js";
import { findFeed, pairOf } from "./feeds.js";
import { quote } from "../../../core/values/index.js";

/** What a feed reads when a sandbox starts: made-up figures, with 18 decimals. */
export function firstPriceOf(feed: string): bigint {
  const base = pairOf(feed)?.base ?? "";
  return parseEther(base.endsWith("BTC") ? "60000" : base.endsWith("ETH") ? "3000" : "1");
}

/** The feed that a scenario or `sandbox publish` names, in any letter case. Throws if there is none. */
export function feedNamed<feed>(backend: string, feeds: Record<string, feed>, name: string): feed {
  const feed = findFeed(feeds, name);
  if (feed) return feed;
  throw new InputError(`${backend} has no feed ${quote(name)} here. It has ${Object.keys(feeds).join(", ")}.`);
}
