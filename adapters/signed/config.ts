import { zeroAddress, type Address } from "viem";
import * as z from "zod";
import { addressSchema, configOf, type NetworkSettings } from "../../core/networks/network.js";
import { serviceUrl } from "../kit/services.js";

/** Where a local chain keeps the stand-in for the signers. */
export const STAND_IN: Address = "0x5000000000000000000000000000000000000500";

const signer = z.strictObject({ address: addressSchema, url: serviceUrl.optional() });

const feed = z
  .strictObject({
    decimals: z.int().min(0).max(18),
    threshold: z.int(),
    signers: z
      .array(signer)
      .min(1)
      .max(16)
      .refine(
        (all) => new Set([zeroAddress, ...all.map(({ address }) => address)]).size > all.length,
        "names a signer twice, or the zero address",
      ),
    /** Former signers, whom open questions still name. */
    retired: z.array(signer).default([]),
    anyNumber: z.boolean().default(false),
  })
  .refine(({ threshold, signers: { length } }) => 2 * threshold > length && threshold <= length, {
    path: ["threshold"],
    message: "must be a majority of the signers",
  });

export const config = z.strictObject({
  feeds: z
    .record(z.string(), feed)
    .refine(
      (feeds) => Object.keys(feeds).every((name) => /^[ -~]{1,64}$/.test(name)),
      "a feed's name must be 1 to 64 ASCII characters",
    ),
});

export type SignedFeed = z.output<typeof feed>;

export const signedFeedsOf = (network: NetworkSettings): Record<string, SignedFeed> =>
  configOf(network, { backend: "signed", config }).feeds;
