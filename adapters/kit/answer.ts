import type { PublicClient } from "viem";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { outcomeAt, type QuestionRef } from "../../core/question.js";
import type { Asked } from "./definition.js";

export async function readAnswer(client: PublicClient, { id, adapter, question }: QuestionRef): Promise<Asked> {
  const call = { address: adapter, abi: iOracleAdapterAbi, functionName: "answerOf", args: [id] } as const;
  const [outcome, value] = await client.readContract(call);
  return { id, adapter, question, outcome: outcomeAt(outcome), value };
}
