// The schemas that plug-ins build on, in `zod`. Built-in backends use their twins in `zod/mini`.
import { getAddress, isAddress, type Address } from "viem";
import * as z from "zod";
import { BAD_ADDRESS, EVIDENCE } from "../../core/networks/network.js";
import { condition, duration } from "../../core/values/index.js";
import { MAX_AGE_LIMIT, PRICE_HELP } from "./prices/feeds.js";

/** An address in a network's file, and how well it is confirmed. */
export const locatedSchema = z.strictObject({
  address: z
    .string()
    .refine((text) => isAddress(text), BAD_ADDRESS)
    .transform((text): Address => getAddress(text)),
  evidence: z.enum(EVIDENCE),
  /** Where the address was read. */
  source: z.string().optional(),
  note: z.string().optional(),
});

const heartbeatSchema = z.int().positive().max(MAX_AGE_LIMIT).optional();

/** The `feeds` of a backend's section in a network's file: by name, each with these keys and maybe a `heartbeat`. */
export const feedsSchema = <shape extends z.ZodRawShape>(
  shape: shape,
): z.ZodRecord<z.ZodString, z.ZodObject<shape & { heartbeat: typeof heartbeatSchema }, z.core.$strict>> =>
  z.record(z.string(), z.strictObject({ ...shape, heartbeat: heartbeatSchema }));

/** The settings that every price backend takes beside its `feed`. */
export const priceSettings = {
  condition: condition.describe(PRICE_HELP.condition),
  maxAge: duration.optional().describe(PRICE_HELP.maxAge),
};
