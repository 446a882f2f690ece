// Anyone can put a claim with any text on a question, so a claim's id stands for it only if their texts agree.
import { getAbiItem, isHash, type Address, type Hex } from "viem";
import { InputError, MissingLogsError } from "../../../core/errors.js";
import type { QuestionRef } from "../../../core/question.js";
import { logsInBlock } from "../../../core/rpc/logs.js";
import { valoraMarketAbi } from "../../../generated/abis.js";
import type { Context } from "../../kit/definition.js";
import { wordingDifference } from "../../wording.js";
import { decodeTerms } from "../terms.js";

export interface FoundClaim {
  id: Hex;
  market: Address;
  questionId: Hex;
  proposedAt: bigint;
}

/** Undefined if the id is no claim's. */
export async function findClaim({ client, network }: Context, id: Hex): Promise<FoundClaim | undefined> {
  const market = network.contracts.ValoraMarket?.address;
  if (!market || !isHash(id)) return undefined;
  const claimOf = { address: market, abi: valoraMarketAbi, functionName: "claimOf", args: [id] } as const;
  const { endsAt, questionId, proposedAt } = await client.readContract(claimOf);
  return endsAt === 0 ? undefined : { id: id.toLowerCase() as Hex, market, questionId, proposedAt };
}

/** Throws unless the validators' question has the claim's text. `time` and `early` are the claim's. */
export async function requireSameText(
  { client, network }: Context,
  claim: FoundClaim,
  asked: QuestionRef,
  kind: { time: number; early: boolean },
): Promise<void> {
  const cure = `Read that question with \`status ${asked.id}\`, and give its id if you mean it.`;
  const events = [getAbiItem({ abi: valoraMarketAbi, name: "ClaimProposed" })] as const;
  const query = { address: claim.market, events, args: { claimId: claim.id }, block: claim.proposedAt };
  const [log] = await logsInBlock(client, query, `the text of claim ${claim.id}`).catch((cause: unknown) => {
    if (!(cause instanceof MissingLogsError)) throw cause;
    throw new MissingLogsError(`${cause.message} The claim cannot be compared with its question. ${cure}`, { cause });
  });
  const { text } = decodeTerms(asked.question.terms);
  const difference = wordingDifference(text, log.args.text, { chainId: network.chainId, ...kind });
  if (!difference) return;
  throw new InputError(`The validators' question is not what claim ${claim.id} shows: ${difference}. ${cure}`);
}
