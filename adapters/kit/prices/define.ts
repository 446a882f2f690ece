import { stringify, type Address, type Hex } from "viem";
import type * as z from "zod";
import { SettingsError, type Finding, type Reverts } from "../../../core/errors.js";
import { unlisted } from "../../../core/networks/names.js";
import { configOf, type NetworkSettings } from "../../../core/networks/network.js";
import { HOUR } from "../../../core/question.js";
import type { ObjectSchema, Schema } from "../../../core/schema.js";
import { priceAdapterAbi } from "../../../generated/abis.js";
import type { Asked, BackendDefinition, Context, Definition, Move, Profile } from "../definition.js";
import type { BackendTooling } from "../plugin.js";
import { findFeed, pairOf, Review, summarize, unknownFeed } from "./feeds.js";
import { priceProgress, resolveStep, type NextStep } from "./progress.js";
import { withPriceMessages } from "./reverts.js";
import type { PriceTerms, TermsCodec } from "./terms.js";

type Settings = ObjectSchema & Schema<PriceTerms & { feed: string }>;
export type Config = { feeds: Record<string, object & { heartbeat?: number; anyNumber?: boolean }> };
type FeedOf<config extends Config> = config["feeds"][string];
type Named<config extends Config> = FeedOf<config> & { name: string };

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

/** A `PriceBackend` whose schemas may be of `zod/mini`, less what only a plug-in has. */
type Parts<name, schema extends Settings, fields, section extends Config, pinned> = Omit<
  PriceBackend<name, schema, fields, section, pinned>,
  "config" | "diagnose" | keyof BackendTooling
> & { config: Schema<section>; settings: schema };

/** Each feed in a network's file, with the fields of the terms that choose it. */
export function pinnedFeeds<config extends Config, pinned>(
  own: Pick<Parts<string, Settings, unknown, config, pinned>, "backend" | "config" | "pin">,
  network: NetworkSettings,
): { name: string; pinned: pinned }[] {
  const section = configOf(network, own);
  const feeds = Object.entries(section.feeds) as [string, FeedOf<config>][];
  return feeds.map(([name, feed]) => ({ name, pinned: own.pin({ ...feed, name }, section) }));
}

/** The definition of a backend that compares one feed's price with a condition. `definePriceBackend` builds on it. */
export function priceDefinition<
  const name extends string,
  terms extends PriceTerms,
  config extends Config,
  pinned extends object,
  settings extends Settings,
>(own: Parts<name, settings, terms, config, pinned>): Definition<name, settings, terms, config> {
  const { backend, contract, config, settings } = own;
  const { encode, decode } = own.terms;
  const sourceOf = (terms: terms): ReturnType<typeof own.source> => own.source(terms as unknown as pinned);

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
    const feed = pinnedFeeds(own, network).find(({ pinned }) => encode({ ...terms, ...pinned }) === encode(terms));
    const { condition, maxAge, ...rest } = terms;
    // No field stays unseen, since any of them may decide the answer.
    const unsaid = Object.entries(rest).filter(([field]) => !(feed && field in feed.pinned));
    return [
      summarize(feed?.name ?? unlisted(`feed ${key} at ${account}`), condition, maxAge),
      ...unsaid.map(([field, value]) => `${field} ${stringify(value)}`),
    ].join(", ");
  }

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
      pinnedFeeds(own, network).flatMap(({ pinned }) => {
        const { account = network.contracts[contract]?.address, key } = own.source(pinned);
        return account ? { account, key } : [];
      }),
  };
}
