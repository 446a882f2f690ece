import type { Hex } from "viem";
import * as z from "zod";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { feedsSchema } from "../kit/prices/define.js";

export const FEED_ID = /^0x[0-9a-f]{8}$/i;

const feedId = z
  .string()
  .regex(FEED_ID, "is not 0x and 8 hexadecimal digits")
  .transform((id) => id.toLowerCase() as Hex);

export const config = z.strictObject({
  hub: locatedSchema,
  feeds: feedsSchema({ id: feedId }),
});

export type PriceHubConfig = z.output<typeof config>;

export const priceHubConfigOf = (network: NetworkSettings): PriceHubConfig =>
  configOf(network, { backend: "pricehub", config });
