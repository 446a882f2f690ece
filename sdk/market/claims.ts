import type { Hex } from "viem";
import type { z } from "zod";
import type { Context } from "../../adapters/kit/definition.js";
import { boardsOf } from "../oracle/clarifications.js";
import { resolverAt } from "../oracle/resolvers.js";
import { readClaims } from "./contract.js";
import { withDetails, type DetailedClaim } from "./details.js";
import type { schemas } from "./inputs.js";
import { readDelisting } from "./listing.js";
import { priceAsNumber } from "./pool.js";
import { reviewClaim } from "./review.js";
import { possibleStatuses, pricesOf, readStanding } from "./standing.js";
import type { ClaimTexts } from "./texts.js";
import { CLAIM_STATUSES, type Claim, type ClaimEvent, type ClaimStatus, type ClaimText } from "./types.js";

type Filters = z.output<typeof schemas.filters>;

/** How many ended claims are looked up at their oracles at once. */
const AT_ONCE = 8;

const ORDERS: Record<Filters["sort"], (a: Claim, b: Claim) => number> = {
  newest: () => 0,
  volume: (a, b) => Number(b.volume - a.volume),
  endsAt: (a, b) => a.endsAt - b.endsAt,
};

/** What sets a claim apart from a plain yes or no at its end. */
function kindOf({ network }: Context, stored: DetailedClaim, texts: ClaimTexts, isReadable: boolean): Partial<Claim> {
  const { closesAt, endsAt, early, setId, index, payout } = stored;
  const range = payout.ranges[index];
  const question = isReadable ? texts.questionOf(stored) : undefined;
  const clarifiers = [...new Set((question ? boardsOf(network, question) : []).map(({ author }) => author))];
  return {
    ...(closesAt < endsAt && { closesAt }),
    ...(early && { early }),
    ...(!setId && payout.splitsAmbiguous && { ambiguous: "half" }),
    ...(!setId && range && { scale: range }),
    ...(setId && range && { set: { id: setId, ...texts.namesOf(stored), index, size: payout.ranges.length, range } }),
    ...(clarifiers.length > 0 && { clarifiers }),
  };
}

/** Describes claims whose texts have been loaded. */
export async function describeClaims(
  context: Context,
  claims: readonly DetailedClaim[],
  texts: ClaimTexts,
): Promise<Claim[]> {
  async function describe(stored: DetailedClaim): Promise<Claim> {
    const { id, opensAt, endsAt, volume, proposer, adapter, questionId } = stored;
    const { status, validators, ...result } = await readStanding(context, stored, texts.questionOf(stored));
    const isOver = status === "resolved" || status === "rejected";
    const delisted = isOver ? undefined : await readDelisting(context, stored, texts.questionOf(stored));
    const review = reviewClaim(context.network, stored, texts);
    const prices = pricesOf(stored, result);
    const [yes, no] = [priceAsNumber(prices.YES), priceAsNumber(prices.NO)];
    const backend = resolverAt(context.network, adapter)?.backend ?? "unknown";
    const figures = { opensAt, endsAt, yes, no, volume, status, outcome: result.outcome, validators };
    return {
      id,
      ...texts.of(stored),
      ...figures,
      proposer,
      adapter,
      backend,
      questionId,
      ...kindOf(context, stored, texts, review.settlement !== undefined),
      ...review,
      ...(delisted && { delisted }),
    };
  }

  const described: Claim[] = [];
  for (let start = 0; start < claims.length; start += AT_ONCE) {
    described.push(...(await Promise.all(claims.slice(start, start + AT_ONCE).map(describe))));
  }
  return described;
}

/**
 * Each filter is applied before the requests that it makes needless. With `wholeSets`, a set is listed whole if one of
 * its claims matches the search.
 */
export async function listClaims(
  context: Context,
  texts: ClaimTexts,
  filters: Filters,
  wholeSets = false,
): Promise<Claim[]> {
  const wanted: readonly ClaimStatus[] = filters.status === "all" ? CLAIM_STATUSES : [filters.status].flat();
  const recent = (await readClaims(context)).filter(({ proposedAt }) => proposedAt >= (filters.fromBlock ?? 0n));
  const candidates = (await withDetails(context, recent)).filter((stored) =>
    possibleStatuses(stored, context.now).some((status) => wanted.includes(status)),
  );
  await texts.load(context, candidates);

  const groupOf = ({ id, setId }: DetailedClaim): Hex => (wholeSets ? (setId ?? id) : id);
  const found = new Set(candidates.filter((stored) => matches(texts.of(stored), filters)).map(groupOf));
  const claims = await describeClaims(
    context,
    candidates.filter((stored) => found.has(groupOf(stored))).reverse(),
    texts,
  );
  return claims.filter(({ status }) => wanted.includes(status)).sort(ORDERS[filters.sort]);
}

/** Puts the claims of each set together, where the first of them stands. */
export function eventsOf(claims: readonly Claim[]): ClaimEvent[] {
  const events = new Map<Hex, ClaimEvent>();
  for (const claim of claims) {
    const { id, title } = claim.set ?? claim;
    const event = events.get(id) ?? { id, title, claims: [] };
    events.set(id, event);
    event.claims.push(claim);
    event.claims.sort((a, b) => (a.set?.index ?? 0) - (b.set?.index ?? 0));
  }
  return [...events.values()];
}

const fold = (text: string): string => text.normalize("NFKC").trim().toLowerCase();

function matches({ title, description, category, sources }: ClaimText, filters: Filters): boolean {
  if (filters.category && fold(filters.category) !== fold(category)) return false;
  const searched = fold([title, description, ...sources].join("\n"));
  const words = fold(filters.search ?? "").split(/\s+/);
  return words.every((word) => searched.includes(word));
}
