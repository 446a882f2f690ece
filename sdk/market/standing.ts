import { MissingLogsError } from "../../core/errors.js";
import { outcomeAt, type Outcome, type QuestionRef } from "../../core/question.js";
import type { Context, Progress } from "../../adapters/kit/definition.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { resolverAt } from "../oracle/resolvers.js";
import { findQuestion, readAnswer } from "../oracle/questions.js";
import type { StoredClaim } from "./contract.js";
import { payouts, poolPrices, type BySide } from "./pool.js";
import type { Claim, ClaimStatus } from "./types.js";

export type Standing = Pick<Claim, "status" | "outcome" | "validators">;

/** The status of a claim whose oracle has no say yet. Undefined from `endsAt` on. */
export function statusBeforeEnd(claim: StoredClaim, now: number): ClaimStatus | undefined {
  if (claim.rejected) return "rejected";
  if (now < claim.opensAt) return "proposed";
  return now < claim.endsAt ? "active" : undefined;
}

/** The outcome that the market pays by, whether or not it has recorded it yet. */
export async function readOutcome({ client, now }: Context, claim: StoredClaim): Promise<Outcome> {
  if (statusBeforeEnd(claim, now)) return "pending";
  if (outcomeAt(claim.outcome) !== "pending") return outcomeAt(claim.outcome);
  const adapter = { address: claim.adapter, abi: iOracleAdapterAbi };
  const [outcome] = await client.readContract({ ...adapter, functionName: "answerOf", args: [claim.questionId] });
  return outcomeAt(outcome);
}

export async function readStanding(context: Context, claim: StoredClaim): Promise<Standing> {
  const early = statusBeforeEnd(claim, context.now);
  if (early) return { status: early, outcome: "pending", validators: 0 };

  const resolver = resolverAt(context.network, claim.adapter);
  const contestable = resolver?.dispute !== undefined || resolver?.children !== undefined;
  const outcome = await readOutcome(context, claim);
  const readAll = async (): Promise<Progress[]> => readContests(context, await findQuestion(context, claim.questionId));
  // These take logs and are only for display, so a payout never waits for them.
  const contests = await (contestable ? readAll() : Promise.resolve([])).catch((error: unknown) => {
    if (outcome === "pending" && !(error instanceof MissingLogsError)) throw error;
    return [];
  });
  const validators = Math.max(0, ...contests.map(({ attestations = 0 }) => attestations));
  if (outcome !== "pending") return { status: "resolved", outcome, validators };
  return { status: contests.some(({ stage }) => stage === "disputed") ? "disputed" : "ended", outcome, validators };
}

export const poolOf = ({ pool }: StoredClaim): BySide => ({ YES: pool.yes, NO: pool.no });

export const pricesOf = (claim: StoredClaim, outcome: Outcome): BySide =>
  outcome === "pending" ? poolPrices(poolOf(claim)) : payouts(outcome);

/** The progress of each source that people can dispute. Price sources are left out, as theirs builds whole proofs. */
async function readContests(context: Context, ref: QuestionRef): Promise<Progress[]> {
  const resolver = resolverAt(context.network, ref.adapter);
  const children = resolver?.children?.(context.network, ref);
  if (children) return (await Promise.all(children.map((child) => readContests(context, child)))).flat();
  return resolver?.dispute ? [await resolver.progress(context, await readAnswer(context.client, ref))] : [];
}
