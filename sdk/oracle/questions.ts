import { getAbiItem, isHash, type Address, type Hex, type PublicClient } from "viem";
import { readAnswer } from "../../adapters/kit/answer.js";
import { InputError, OracleError } from "../../core/errors.js";
import type { Asked, Context } from "../../adapters/kit/definition.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { resolversOn } from "./resolvers.js";

export { readAnswer };

export const askedEvent = getAbiItem({ abi: iOracleAdapterAbi, name: "Asked" });

/** No adapter on the network has a question with this id. */
export class UnknownQuestionError extends InputError {
  override name = "UnknownQuestionError";
}

export const readAskedAt = (client: PublicClient, adapter: Address, id: Hex): Promise<bigint> =>
  client.readContract({ address: adapter, abi: iOracleAdapterAbi, functionName: "askedAt", args: [id] });

/** Gets a question back from its id, with a log query of one block. */
export async function findQuestion({ client, network }: Pick<Context, "client" | "network">, id: Hex): Promise<Asked> {
  if (!isHash(id)) throw new InputError(`${JSON.stringify(id)} is not a question's id, which is 0x and 64 hex digits.`);
  const places = await Promise.all(
    resolversOn(network).map(async ({ address }) => ({ address, block: await readAskedAt(client, address, id) })),
  );
  const place = places.find(({ block }) => block !== 0n);
  if (!place) throw new UnknownQuestionError(`No adapter on ${network.name} has a question ${id}.`);

  const { address, block } = place;
  const [log] = await client.getLogs({
    address,
    event: askedEvent,
    args: { id },
    fromBlock: block,
    toBlock: block,
    strict: true,
  });
  if (!log) throw new OracleError(`The endpoint has no log of ${id} in block ${block}. Use one that keeps old logs.`);
  return readAnswer(client, { id: log.args.id, adapter: address, question: log.args.question });
}
