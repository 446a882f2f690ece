import { concat, toHex } from "viem";
import { MAX_WINDOW, MIN_WINDOW, type Question } from "../../core/question.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import type { Context } from "../kit/definition.js";
import type { StakingTerms } from "./terms.js";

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
