import * as z from "zod/mini";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { heartbeatSchema, pairOf } from "../kit/prices/feeds.js";
import { HOUR } from "../../core/question.js";

/** NEST promises none: its miners quote when it pays. */
export const ASSUMED_HEARTBEAT = HOUR;

export const pairSchema = z.strictObject({ channel: z.uint32(), pair: z.int().check(z.minimum(0), z.maximum(0xfffe)) });

export const config = z.strictObject({
  platform: locatedSchema,
  /** For how many blocks a quote is verified. */
  span: z.int().check(z.minimum(0), z.maximum(0xffff)),
  feeds: z.record(
    z.string(),
    z.extend(pairSchema, {
      heartbeat: heartbeatSchema,
      /** The symbols of the pair's token and the channel's, if the feed's name does not give them. */
      tokens: z.optional(
        z.string().check(z.refine((text) => pairOf(text) !== undefined, 'is not two symbols, such as "HBTC/PUSD"')),
      ),
    }),
  ),
});

export type NestConfig = z.output<typeof config>;

export const nestConfigOf = (network: NetworkSettings): NestConfig => configOf(network, { backend: "nest", config });
