import { isAddressEqual, type Hex } from "viem";
import { formatDuration } from "../../core/format.js";
import { unlisted } from "../../core/networks/names.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { summarize } from "../kit/prices/feeds.js";
import { priceHubConfigOf } from "./config.js";
import { decodeTerms } from "./terms.js";

export function describe(network: NetworkSettings, data: Hex): string {
  const { condition, hub, feedId, maxAge, within } = decodeTerms(data);
  const section = priceHubConfigOf(network);
  const feeds = isAddressEqual(hub, section.hub.address) ? Object.entries(section.feeds) : [];
  const [name = unlisted(`feed ${feedId} of hub ${hub}`)] = feeds.find(([, { id }]) => id === feedId) ?? [];
  return `${summarize(name, condition, maxAge)}, or if overwritten, one read within ${formatDuration(within)}`;
}
