import { stringify, type Address, type Hex } from "viem";
import * as z from "zod";
import { SettingsError, type Finding, type Reverts } from "../../../core/errors.js";
import { unlisted } from "../../../core/networks/names.js";
import { configOf, type NetworkSettings } from "../../../core/networks/network.js";
import { HOUR } from "../../../core/question.js";
import { text } from "../../../core/values/index.js";
import { priceAdapterAbi } from "../../../generated/abis.js";
import type { Asked, BackendDefinition, Context, Diagnosis, Move, Profile } from "../definition.js";
import { check, error } from "../diagnosis.js";
import type { BackendPlugin, BackendTooling } from "../plugin.js";
import { findFeed, heartbeatSchema, pairOf, priceSettings, Review, summarize, unknownFeed } from "./feeds.js";
import { priceProgress, resolveStep, type NextStep } from "./progress.js";
import { withPriceMessages } from "./reverts.js";
import type { PriceTerms, TermsCodec } from "./terms.js";

const plainSettings = z.strictObject({ feed: text.describe("A name from the network's file."), ...priceSettings });

type Settings = z.ZodObject & z.ZodType<PriceTerms & { feed: string }>;
type Config = { feeds: Record<string, object & { heartbeat?: number; anyNumber?: boolean }> };
type FeedOf<config extends Config> = config["feeds"][string];
type Named<config extends Config> = FeedOf<config> & { name: string };

/** The `feeds` of a backend's section in a network's file: by name, each with these keys and maybe a `heartbeat`. */
export const feedsSchema = <shape extends z.ZodRawShape>(
  shape: shape,
): z.ZodRecord<z.ZodString, z.ZodObject<shape & { heartbeat: typeof heartbeatSchema }, z.core.$strict>> =>
  z.record(z.string(), z.strictObject({ ...shape, heartbeat: heartbeatSchema }));

/** What `definePriceBackend` takes. Only the members down to `source` are needed. */
export interface PriceBackend<name, schema extends Settings, fields, section extends Config, pinned>
  extends BackendTooling, Partial<Pick<BackendDefinition, "describe" | "diagnose" | "keepsNoHistory">> {
  backend: name;
  /** The name of the adapter's deployment record. */
  contract: string;
  profile: Pick<Profile, "trusts"> & Partial<Profile>;
  /** Its section of a network's file, which has `feeds`. */
  config: z.ZodType<section>;
  terms: TermsCodec<fields>;
  /** The fields of the terms that choose this feed. */
  pin(feed: Named<section>, config: section): pinned;
  /** What the adapter's `sourcesOf` reports for them, which is what the registry lists. With no `account`, it is the adapter. */
  source(pinned: pinned): { account?: Address; key: Hex };
  /** The adapter's errors, in words. Those of `PriceAdapter` are known. */
  reverts?: Reverts;
  /** By default `feed`, `condition` and `maxAge`. The last may be left out. */
  settings?: schema;
  /** By default a feed is found by its name. */
  findFeed?(settings: z.output<schema>, config: section): Named<section> | Finding;
  /** Checks settings of your own, adding to `review`, and gives the fields of the terms that they set. */
  review?(settings: z.output<schema>, review: Review): object;
  /** What someone must do once the time has passed, and by when. By default, "read the price". */
  move?(asked: Asked, terms: fields): Pick<Move, "what" | "until">;
  /** Finds the call that does it, with any proof and fee. By default `resolve` with neither, once that would settle. */
  findStep?(context: Context, asked: Asked, terms: fields): Promise<NextStep>;
}

/** For a feed whose heartbeat the network's file does not give. */
export const ASSUMED_HEARTBEAT = HOUR;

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
  const { backend, contract, config, deploy, local, example } = own;
  const needed = ["config", "terms", "pin", "source", "profile"] as const;
  const lacking = needed.filter((member) => !own[member]);
  if (lacking.length > 0) throw new TypeError(`definePriceBackend needs ${lacking.join(", ")}.`);

  const { encode, decode } = own.terms;
  const settings = own.settings ?? (plainSettings as unknown as settings);
  const sourceOf = (terms: terms): ReturnType<typeof own.source> => own.source(terms as unknown as pinned);

  function feedsOn(network: NetworkSettings): { name: string; pinned: pinned }[] {
    const section = configOf(network, own);
    const feeds = Object.entries(section.feeds) as [string, FeedOf<config>][];
    return feeds.map(([name, feed]) => ({ name, pinned: own.pin({ ...feed, name }, section) }));
  }

  function plan(given: z.output<settings>, network: NetworkSettings): { name: string; terms: terms; review: Review } {
    const { condition } = given;
    const section = configOf(network, own);
    const found = own.findFeed?.(given, section) ?? findFeed(section.feeds, given.feed);
    const feed = found && "name" in found ? (found as Named<config>) : undefined;
    const unit = feed && pairOf(feed.name)?.unit;
    const review = new Review();
    review.condition(condition, unit ? [unit] : undefined, feed?.anyNumber);
    const age = "maxAge" in settings.shape && {
      maxAge: review.maxAge(given.maxAge, feed ?? { name: given.feed }, ASSUMED_HEARTBEAT),
    };
    const more = own.review?.(given, review);
    if (!feed) {
      const unknown = (found as Finding | undefined) ?? unknownFeed(given.feed, section.feeds);
      throw new SettingsError([unknown, ...review.errors]);
    }
    review.finish();
    const terms = { condition, ...own.pin(feed, section), ...age, ...more } as unknown as terms;
    return { name: feed.name, terms, review };
  }

  function describe(network: NetworkSettings, data: Hex): string {
    const terms = decode(data);
    const { account = contract, key } = sourceOf(terms);
    const feed = feedsOn(network).find(({ pinned }) => encode({ ...terms, ...pinned }) === encode(terms));
    const { condition, maxAge, ...rest } = terms;
    // No field stays unseen, since any of them may decide the answer.
    const unsaid = Object.entries(rest).filter(([field]) => !(feed && field in feed.pinned));
    return [
      summarize(feed?.name ?? unlisted(`feed ${key} at ${account}`), condition, maxAge),
      ...unsaid.map(([field, value]) => `${field} ${stringify(value)}`),
    ].join(", ");
  }

  const diagnose = ({ client, network }: Context): Promise<Diagnosis[]> =>
    Promise.all(
      feedsOn(network).map(({ name, pinned }) =>
        check(`backends.${backend}.feeds.${name}`, "its oracle is a contract", async () => {
          const { account: address } = own.source(pinned);
          if (!address || (await client.getCode({ address }))) return undefined;
          return error(`${address} has no code.`, `Give the oracle's address on ${network.name}.`);
        }),
      ),
    );

  return {
    backend,
    contract,
    profile: { answers: "a price", delay: "one block", bond: "none", ...own.profile },
    config,
    settings,
    reverts: withPriceMessages(own.reverts ?? { abi: priceAdapterAbi, sentences: {}, reasons: {} }),
    encode,
    decode,
    describe: own.describe ?? describe,
    diagnose: own.diagnose ?? diagnose,
    keepsNoHistory: own.keepsNoHistory,
    preview(given, { network }) {
      const { name, terms, review } = plan(given, network);
      const { account = contract, key } = sourceOf(terms);
      const [{ condition }, { maxAge }] = [given, terms];
      const sourceKey = `${account},${key}`;
      return { summary: summarize(name, condition, maxAge), sourceKey, condition, warnings: review.warnings };
    },
    prepare: async (_context, given, { network }) => ({ terms: plan(given, network).terms }),
    progress(context, asked) {
      const terms = decode(asked.question.terms);
      const move = own.move?.(asked, terms) ?? { what: "read the price" };
      return priceProgress(
        context,
        asked,
        move,
        () => own.findStep?.(context, asked, terms) ?? resolveStep(context, asked),
      );
    },
    listings: (network) =>
      feedsOn(network).flatMap(({ pinned }) => {
        const { account = network.contracts[contract]?.address, key } = own.source(pinned);
        return account ? { account, key } : [];
      }),
    deploy,
    local,
    example,
  };
}
