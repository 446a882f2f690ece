import { zeroAddress } from "viem";
import { bondedAdapterAbi } from "../../generated/abis.js";
import { formatAmount, formatDuration } from "../../core/format.js";
import { unitFor } from "../../core/networks/names.js";
import { HOUR } from "../../core/question.js";
import type { Context, Progress } from "../kit/definition.js";
import { canSettle, isLive, type Attempt, type RequestState } from "./request-state.js";

/** A part of a question's progress. */
export type Outlook = Partial<Progress>;

export const RESOLVERS = "the managed oracle's resolvers";

const SPONSORS_A_PAGE = 256;
const REFUNDS_A_STEP = 16;

/** A vote's end, like a lifted blacklisting, leaves no log at the oracle. We look less often as the wait grows. */
export function nextLook(now: number, { terms }: RequestState, expiresAt: number): number {
  const waited = now - (expiresAt - terms.liveness);
  return now + Math.max(HOUR, Math.floor(waited / 6));
}

/** The bonds of an attempt that `resolve` does not look at: it was dropped, waits in line, or outlives the answer. */
export async function bondsOf(context: Context, found: RequestState, attempt: Attempt): Promise<Outlook> {
  const { proposal, settled, disputed, signal } = attempt;
  if (!proposal || settled) return {};
  if (attempt.managed) return { next: [{ what: "release the bonds of a proposal", who: RESOLVERS }], watch: [signal] };
  if (isLive(attempt, context.now)) return { watch: [signal], wakeAt: proposal.expiresAt };
  if (await canSettle(context, attempt)) {
    const next = [{ what: "release the bonds of a finished proposal", who: "anyone" }];
    return { next, steps: [{ action: "release", call: attempt.settle }] };
  }
  const what = disputed
    ? "release the bonds of a dispute, once its vote has ended and the token lets its winner be paid"
    : `release the bond of ${proposal.payee}, once the token lets that account be paid`;
  return { next: [{ what, who: "anyone" }], watch: [signal], wakeAt: nextLook(context.now, found, proposal.expiresAt) };
}

/** The rewards of a final question that are not yet owed to anyone. */
export async function rewardsOf(context: Context, found: RequestState): Promise<Outlook[]> {
  const { id, ledger, attempts, published, terms, adapter, question } = found;
  const newest = attempts.at(-1);
  const outlooks: Outlook[] = [];

  if (published > 0n && newest && !newest.proposal) {
    const token = unitFor(context.network, terms.token);
    const what =
      `get back the reward of ${formatAmount(published, token)}, which stays at UMA until someone proposes: ` +
      `propose the true answer to question ${id} with a bond of ${formatAmount(newest.bond, token)}, ` +
      `and both are paid out ${formatDuration(terms.liveness)} later. The outcome stays as it is`;
    outlooks.push({ next: [{ what, who: "the sponsor, or whoever is first" }], watch: [newest.signal] });
  }

  const from = newest?.disputed ? ledger.spent : ledger.published;
  const indexes = await unrefunded(context, found, from);
  if (indexes.length > 0) {
    const call = { address: adapter, abi: bondedAdapterAbi, functionName: "refund", args: [question, indexes] };
    const next = [{ what: "return unearned rewards to their sponsors", who: "anyone" }];
    outlooks.push({ next, steps: [{ action: "release", call }] });
  }
  return outlooks;
}

async function unrefunded({ client }: Context, { id, adapter, ledger }: RequestState, from: number): Promise<bigint[]> {
  for (let start = from; start < ledger.sponsors; start += SPONSORS_A_PAGE) {
    const args = [id, BigInt(start), BigInt(Math.min(SPONSORS_A_PAGE, ledger.sponsors - start))] as const;
    const page = await client.readContract({
      address: adapter,
      abi: bondedAdapterAbi,
      functionName: "sponsorsOf",
      args,
    });
    const indexes = page.flatMap((refundTo, i) => (refundTo === zeroAddress ? [] : [BigInt(start + i)]));
    if (indexes.length > 0) return indexes.slice(0, REFUNDS_A_STEP);
  }
  return [];
}
