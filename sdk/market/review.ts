// What a trader is told of a claim beside its own words, and the refusal that rests on it.
import type { Hex } from "viem";
import { InputError } from "../../core/errors.js";
import type { Network } from "../../core/networks/network.js";
import { printableLine } from "../../core/printable.js";
import type { Connection } from "../../core/rpc/connection.js";
import { readDetailed, type DetailedClaim } from "./details.js";
import { readDelisting } from "./listing.js";
import { compareClaim } from "./mismatches.js";
import { readTerms, type Terms } from "./settlement.js";
import type { ClaimTexts } from "./texts.js";
import type { Claim } from "./types.js";

type Review = Pick<Claim, "settlement" | "mismatches" | "unchecked">;
type Marked = Pick<Claim, "id" | "mismatches" | "unchecked" | "delisted">;

/** Reviews a claim whose texts have been loaded, with no request. */
export function reviewClaim(network: Network, claim: DetailedClaim, texts: ClaimTexts): Review {
  const question = texts.questionOf(claim);
  if (!question) return { unchecked: ["The endpoint has no log of its question, so its terms are not known."] };
  let terms: Terms;
  try {
    terms = readTerms(network, question);
  } catch {
    // One stranger's bytes must not break a whole listing.
    return { mismatches: ["Its terms cannot be read."] };
  }

  const { settlement } = terms;
  const [text, set] = [texts.of(claim), texts.setOf(claim)];
  if (text.textMissing || (claim.setId && !set)) {
    return { settlement, unchecked: ["The endpoint has no log of its text, so that cannot be compared."] };
  }
  const { endsAt, early, payout } = claim;
  const shown = { ...text, chainId: network.chainId, endsAt, early, payout };
  const { mismatches, unchecked } = compareClaim(
    set ? { ...shown, title: set.title, outcomes: set.outcomes } : shown,
    terms,
  );
  return { settlement, ...(mismatches.length > 0 && { mismatches }), ...(unchecked.length > 0 && { unchecked }) };
}

/** The error for a claim that differs from its terms. `cure` says how to go on. */
export const mismatchError = ({ id, mismatches = [] }: Marked, cure: string): InputError =>
  new InputError(printableLine(`Claim ${id} does not say what settles it. ${mismatches.join(" ")} ${cure}`));

/** Each of a claim's marks as a warning. */
export const warningsOn = ({ id, mismatches = [], unchecked = [], delisted }: Marked): string[] =>
  [...mismatches, ...unchecked, ...(delisted ? [delisted] : [])].map((mark) => printableLine(`Claim ${id}: ${mark}`));

/** Refuses to buy into a mismatched claim unless the caller insists, and warns of every mark that it lets pass. */
export async function vetPurchase(
  connection: Connection,
  texts: ClaimTexts,
  { claimId, acceptMismatch }: { claimId: Hex; acceptMismatch?: boolean },
): Promise<void> {
  const claim = await readDetailed(connection, claimId);
  await texts.load(connection, [claim], { throwsOnOutage: !acceptMismatch });
  const marked = { id: claim.id, ...reviewClaim(connection.network, claim, texts) };
  if (marked.mismatches && !acceptMismatch) {
    throw mismatchError(marked, "Read its settlement, and pass acceptMismatch: true to buy all the same.");
  }
  const delisted = await readDelisting(connection, claim, texts.questionOf(claim));
  for (const warning of warningsOn({ ...marked, delisted })) connection.warn(warning);
}
