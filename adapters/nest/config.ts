import * as z from "zod";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { heartbeatSchema } from "../kit/prices/feeds.js";
import { HOUR } from "../../core/question.js";

/** NEST promises none: its miners quote when it pays. */
export const ASSUMED_HEARTBEAT = HOUR;

export const pairSchema = z.strictObject({ channel: z.uint32(), pair: z.int().min(0).max(0xfffe) });

export const config = z.strictObject({
  platform: locatedSchema,
  /** For how many blocks a quote is verified. */
  span: z.int().min(0).max(0xffff),
  feeds: z.record(z.string(), pairSchema.extend({ heartbeat: heartbeatSchema })),
});

export type NestConfig = z.output<typeof config>;

export const nestConfigOf = (network: NetworkSettings): NestConfig => configOf(network, { backend: "nest", config });
