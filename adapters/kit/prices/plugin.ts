import * as z from "zod";
import { text } from "../../../core/values/index.js";
import type { Context, Diagnosis } from "../definition.js";
import { check, error } from "../diagnosis.js";
import type { BackendPlugin } from "../plugin.js";
import { priceSettings } from "../schemas.js";
import { pinnedFeeds, priceDefinition, type Config, type PriceBackend } from "./define.js";
import type { PriceTerms } from "./terms.js";

const plainSettings = z.strictObject({ feed: text.describe("A name from the network's file."), ...priceSettings });

type Settings = z.ZodObject & z.ZodType<PriceTerms & { feed: string }>;

/**
 * Defines a backend that compares one feed's price with a condition. It reads and checks question files, builds and
 * describes the terms, lists the feeds in the registry, and tells the keeper when to settle.
 *
 * @example
 * definePriceBackend({
 *   backend: "acme",
 *   contract: "AcmeAdapter",
 *   profile: { trusts: "Acme's publishers" },
 *   config: z.strictObject({ feeds: feedsSchema(locatedSchema.shape) }),
 *   terms: priceTerms("Condition condition; address feed; uint32 maxAge;"),
 *   pin: ({ address }) => ({ feed: address }),
 *   source: ({ feed }) => ({ account: feed, key: zeroHash }),
 * });
 */
export function definePriceBackend<
  const name extends string,
  terms extends PriceTerms,
  config extends Config,
  pinned extends object,
  settings extends Settings = typeof plainSettings,
>(own: PriceBackend<name, settings, terms, config, pinned>): BackendPlugin<name, settings, terms, config> {
  const { backend, config, deploy, local, example } = own;
  const needed = ["config", "terms", "pin", "source", "profile"] as const;
  const lacking = needed.filter((member) => !own[member]);
  if (lacking.length > 0) throw new TypeError(`definePriceBackend needs ${lacking.join(", ")}.`);

  const diagnose = ({ client, network }: Context): Promise<Diagnosis[]> =>
    Promise.all(
      pinnedFeeds(own, network).map(({ name, pinned }) =>
        check(`backends.${backend}.feeds.${name}`, "its oracle is a contract", async () => {
          const { account: address } = own.source(pinned);
          if (!address || (await client.getCode({ address }))) return undefined;
          return error(`${address} has no code.`, `Give the oracle's address on ${network.name}.`);
        }),
      ),
    );

  const settings = own.settings ?? (plainSettings as unknown as settings);
  return {
    ...priceDefinition({ ...own, settings }),
    config,
    diagnose: own.diagnose ?? diagnose,
    deploy,
    local,
    example,
  };
}
