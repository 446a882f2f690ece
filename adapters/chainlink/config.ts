import * as z from "zod/mini";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { heartbeatSchema } from "../kit/prices/feeds.js";

export const config = z.strictObject({
  sequencer: z.optional(locatedSchema),
  feeds: z.record(
    z.string(),
    z.extend(locatedSchema, {
      decimals: z.optional(z.int().check(z.minimum(0), z.maximum(36))),
      heartbeat: heartbeatSchema,
      /** What the feed calls itself, if that is not its name here. */
      description: z.optional(z.string()),
    }),
  ),
});

export type ChainlinkConfig = z.output<typeof config>;

export const chainlinkConfigOf = (network: NetworkSettings): ChainlinkConfig =>
  configOf(network, { backend: "chainlink", config });
