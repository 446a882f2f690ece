import type { Hex } from "viem";
import { readAnswer } from "../../adapters/kit/answer.js";
import type { Asked, Context } from "../../adapters/kit/definition.js";
import { askedEvent, readAskedAt, readQuestion } from "../../adapters/kit/questions.js";
import { UnknownQuestionError } from "../../core/errors.js";
import { plainAdaptersWith } from "./plain-adapter.js";
import { resolversOn } from "./resolvers.js";

export { askedEvent, readAnswer, readAskedAt, UnknownQuestionError };

/** Gets a question and its answer back from its id, on any adapter on record. */
export async function findQuestion({ client, network }: Pick<Context, "client" | "network">, id: Hex): Promise<Asked> {
  const adapters = resolversOn(network).map(({ address }) => address);
  const ref =
    (await readQuestion(client, adapters, id)) ??
    (await readQuestion(client, await plainAdaptersWith({ client, network }, id), id));
  if (!ref) throw new UnknownQuestionError(`No adapter on ${network.name} has a question ${id}.`);
  return readAnswer(client, ref);
}
