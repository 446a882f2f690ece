import { zeroAddress, type Address } from "viem";
import * as z from "zod/mini";
import { addressSchema, configOf, type NetworkSettings } from "../../core/networks/network.js";
import { serviceUrl } from "../kit/services.js";

/** Where a local chain keeps the stand-in for the signers. */
export const STAND_IN: Address = "0x5000000000000000000000000000000000000500";

const signer = z.strictObject({ address: addressSchema, url: z.optional(serviceUrl) });

const feed = z
  .strictObject({
    decimals: z.int().check(z.minimum(0), z.maximum(18)),
    threshold: z.int(),
    signers: z.array(signer).check(
      z.minLength(1),
      z.maxLength(16),
      z.refine(
        (all) => new Set([zeroAddress, ...all.map(({ address }) => address)]).size > all.length,
        "names a signer twice, or the zero address",
      ),
    ),
    /** Former signers, whom open questions still name. */
    retired: z._default(z.array(signer), []),
    anyNumber: z._default(z.boolean(), false),
  })
  .check(
    z.refine(({ threshold, signers: { length } }) => 2 * threshold > length && threshold <= length, {
      path: ["threshold"],
      message: "must be a majority of the signers",
    }),
  );

export const config = z.strictObject({
  feeds: z
    .record(z.string(), feed)
    .check(
      z.refine(
        (feeds) => Object.keys(feeds).every((name) => /^[ -~]{1,64}$/.test(name)),
        "a feed's name must be 1 to 64 ASCII characters",
      ),
    ),
});

export type SignedFeed = z.output<typeof feed>;

export const signedFeedsOf = (network: NetworkSettings): Record<string, SignedFeed> =>
  configOf(network, { backend: "signed", config }).feeds;
