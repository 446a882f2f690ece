import type { PublicClient } from "viem";
import { refOf, type QuestionRef } from "../../core/question.js";
import { earlyAdapterAbi } from "../../generated/abis.js";
import { readAnswer } from "../kit/answer.js";
import type { Asked, Context } from "../kit/definition.js";

/** Where a question on `EarlyAdapter` stands. */
export interface EarlyState {
  /** What is put to the source now, if anything. */
  attempt?: Asked;
  /** It began after the question's time, so its answer is the question's. */
  isLast: boolean;
  /** It is an early one that can no longer count. */
  hasFallen: boolean;
  /** How many rewards were given before the last attempt, and their sum. */
  sponsors: number;
  reward: bigint;
}

export async function readEarlyState({ client, network }: Omit<Context, "now">, ref: QuestionRef): Promise<EarlyState> {
  const [{ attemptTime, sponsors }, { adapter, question }, hasFallen, reward] = await client.readContract({
    ...earlyAt(ref),
    functionName: "stateOf",
    args: [ref.question],
  });
  const state = { isLast: attemptTime >= ref.question.time, hasFallen, sponsors, reward };
  if (attemptTime === 0) return state;
  return {
    ...state,
    attempt: { ...(await readAnswer(client, refOf(network.chainId, adapter, question))), parent: ref },
  };
}

export const earlyAt = ({
  adapter,
}: QuestionRef): { address: QuestionRef["adapter"]; abi: typeof earlyAdapterAbi } => ({
  address: adapter,
  abi: earlyAdapterAbi,
});

/** What `propose` would pull now. */
export async function readBond(
  client: PublicClient,
  ref: QuestionRef,
): Promise<{ token: QuestionRef["adapter"]; amount: bigint }> {
  const [token, amount] = await client.readContract({ ...earlyAt(ref), functionName: "bondOf", args: [ref.question] });
  return { token, amount };
}
