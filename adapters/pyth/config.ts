import type { Address, Hex } from "viem";
import * as z from "zod/mini";
import { transformed } from "../../core/schema.js";
import { configOf, locatedSchema, type NetworkSettings } from "../../core/networks/network.js";
import { serviceUrl } from "../kit/services.js";

/** Where a local chain keeps the stand-in for Hermes. */
export const STAND_IN: Address = "0x5000000000000000000000000000000000000601";

const feedId = transformed(
  z.string().check(z.regex(/^(0x)?[\da-f]{64}$/i, "is not 64 hexadecimal digits")),
  (id): Hex => `0x${id.slice(-64).toLowerCase()}`,
);

export const config = z.strictObject({
  oracle: locatedSchema,
  hermes: z.optional(serviceUrl),
  feeds: z.record(z.string(), z.strictObject({ id: feedId })),
});

export const pythConfigOf = (network: NetworkSettings): z.output<typeof config> =>
  configOf(network, { backend: "pyth", config });
