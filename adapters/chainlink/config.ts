import * as z from "zod";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { heartbeatSchema } from "../kit/prices/feeds.js";

export const config = z.strictObject({
  sequencer: locatedSchema.optional(),
  feeds: z.record(
    z.string(),
    locatedSchema.extend({
      decimals: z.int().min(0).max(36).optional(),
      heartbeat: heartbeatSchema,
      /** What the feed calls itself, if that is not its name here. */
      description: z.string().optional(),
    }),
  ),
});

export type ChainlinkConfig = z.output<typeof config>;

export const chainlinkConfigOf = (network: NetworkSettings): ChainlinkConfig =>
  configOf(network, { backend: "chainlink", config });
