import type { Hex } from "viem";
import * as z from "zod/mini";
import { transformed } from "../../core/schema.js";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { heartbeatSchema } from "../kit/prices/feeds.js";

export const FEED_ID = /^0x[0-9a-f]{8}$/i;

const feedId = transformed(
  z.string().check(z.regex(FEED_ID, "is not 0x and 8 hexadecimal digits")),
  (id) => id.toLowerCase() as Hex,
);

export const config = z.strictObject({
  hub: locatedSchema,
  feeds: z.record(z.string(), z.strictObject({ id: feedId, heartbeat: heartbeatSchema })),
});

export type PriceHubConfig = z.output<typeof config>;

export const priceHubConfigOf = (network: NetworkSettings): PriceHubConfig =>
  configOf(network, { backend: "pricehub", config });
