import { concat, toHex } from "viem";
import type { Condition } from "../../core/condition.js";
import { MAX_WINDOW, MIN_WINDOW, type Question } from "../../core/question.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import type { BackendDefinition, Context } from "../kit/definition.js";
import { wantedBy, type StakingTerms } from "./terms.js";

/** Says so if the arbitrator is asked for another form of answer, condition or count of outcomes than the stakers. */
export function misfitOf(
  terms: StakingTerms,
  arbitrator?: Pick<BackendDefinition, "decode" | "outcomesOf">,
): string | undefined {
  if (!arbitrator) return undefined;
  type Judged = { condition?: Condition };
  const decoded = Object(arbitrator.decode(terms.arbitratorTerms)) as Judged & { numeric?: Judged };
  const count = arbitrator.outcomesOf?.(terms.arbitratorTerms)?.length;
  const ours = wantedBy(terms);
  const theirs = count
    ? `one of ${count} outcomes`
    : wantedBy({ form: "number", condition: (decoded.numeric ?? decoded).condition });
  return ours === theirs ? undefined : `stakers are asked for ${ours}, but its arbitrator for ${theirs}`;
}

/** Simulates what the adapter would ask of the arbitrator, and throws if that is refused. */
export function tryArbitrator(
  { client, now }: Context,
  { time, deadline }: Pick<Question, "time" | "deadline">,
  { arbitrator, arbitratorTerms }: Pick<StakingTerms, "arbitrator" | "arbitratorTerms">,
): Promise<unknown> {
  const until = Math.min(Math.max(deadline, Math.max(now, time) + MIN_WINDOW), time + MAX_WINDOW);
  // An adapter does not check a question that it has already, so this one must be new, as the real one will be.
  const salt = toHex(crypto.getRandomValues(new Uint8Array(32)));
  const question = { time, deadline: until, terms: concat([arbitratorTerms, salt]) };
  return client.simulateContract({
    address: arbitrator,
    abi: iOracleAdapterAbi,
    functionName: "ask",
    args: [question],
  });
}
