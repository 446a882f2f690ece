import { getAbiItem, isHash, type Address, type Hex, type PublicClient } from "viem";
import { InputError } from "../../core/errors.js";
import type { QuestionRef } from "../../core/question.js";
import { logsInBlock } from "../../core/rpc/logs.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";

export const askedEvent = getAbiItem({ abi: iOracleAdapterAbi, name: "Asked" });

/** The block in which a question was asked, or zero. */
export const readAskedAt = (client: PublicClient, adapter: Address, id: Hex): Promise<bigint> =>
  client.readContract({ address: adapter, abi: iOracleAdapterAbi, functionName: "askedAt", args: [id] });

/** Gets a question back from its id, with a log query of one block. Undefined if none of these adapters has it. */
export async function readQuestion(
  client: PublicClient,
  adapters: readonly Address[],
  id: Hex,
): Promise<QuestionRef | undefined> {
  if (!isHash(id)) throw new InputError(`${JSON.stringify(id)} is not a question's id, which is 0x and 64 hex digits.`);
  const places = await Promise.all(
    adapters.map(async (address) => ({ address, block: await readAskedAt(client, address, id) })),
  );
  const place = places.find(({ block }) => block !== 0n);
  if (!place) return undefined;

  const { address, block } = place;
  const [log] = await logsInBlock(client, { address, events: [askedEvent], args: { id }, block }, id);
  return { id: log.args.id, adapter: address, question: log.args.question };
}
