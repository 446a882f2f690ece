import type { z } from "zod";
import type { Context } from "../../adapters/kit/definition.js";
import { resolverAt } from "../oracle/resolvers.js";
import { readClaims, type StoredClaim } from "./contract.js";
import type { schemas } from "./inputs.js";
import { priceAsNumber } from "./pool.js";
import { pricesOf, readStanding, statusBeforeEnd } from "./standing.js";
import type { ClaimTexts } from "./texts.js";
import { CLAIM_STATUSES, type Claim, type ClaimStatus, type ClaimText } from "./types.js";

type Filters = z.output<typeof schemas.filters>;

/** How many ended claims are looked up at their oracles at once. */
const AT_ONCE = 8;

const AFTER_END: readonly ClaimStatus[] = ["ended", "disputed", "resolved"];

const ORDERS: Record<Filters["sort"], (a: Claim, b: Claim) => number> = {
  newest: () => 0,
  volume: (a, b) => Number(b.volume - a.volume),
  endsAt: (a, b) => a.endsAt - b.endsAt,
};

export async function describeClaim(context: Context, stored: StoredClaim, text: ClaimText): Promise<Claim> {
  const { id, opensAt, endsAt, volume, proposer, adapter, questionId } = stored;
  const standing = await readStanding(context, stored);
  const prices = pricesOf(stored, standing.outcome);
  const [yes, no] = [priceAsNumber(prices.YES), priceAsNumber(prices.NO)];
  const backend = resolverAt(context.network, adapter)?.backend ?? "unknown";
  return { id, ...text, opensAt, endsAt, yes, no, volume, ...standing, proposer, adapter, backend, questionId };
}

/** Each filter is applied before the requests that it makes needless. */
export async function listClaims(context: Context, texts: ClaimTexts, filters: Filters): Promise<Claim[]> {
  const wanted: readonly ClaimStatus[] = filters.status === "all" ? CLAIM_STATUSES : [filters.status].flat();
  const candidates = (await readClaims(context)).reverse().filter((stored) => {
    if (stored.proposedAt < (filters.fromBlock ?? 0n)) return false;
    const early = statusBeforeEnd(stored, context.now);
    return (early ? [early] : AFTER_END).some((status) => wanted.includes(status));
  });
  await texts.load(context, candidates);
  const matching = candidates.filter((stored) => matches(texts.of(stored), filters));

  const claims: Claim[] = [];
  for (let start = 0; start < matching.length; start += AT_ONCE) {
    const batch = matching.slice(start, start + AT_ONCE);
    claims.push(...(await Promise.all(batch.map((stored) => describeClaim(context, stored, texts.of(stored))))));
  }
  return claims.filter(({ status }) => wanted.includes(status)).sort(ORDERS[filters.sort]);
}

const fold = (text: string): string => text.normalize("NFKC").trim().toLowerCase();

function matches({ title, description, category, sources }: ClaimText, filters: Filters): boolean {
  if (filters.category && fold(filters.category) !== fold(category)) return false;
  const searched = fold([title, description, ...sources].join("\n"));
  const words = fold(filters.search ?? "").split(/\s+/);
  return words.every((word) => searched.includes(word));
}
