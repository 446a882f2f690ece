import type { Address } from "viem";
import { fallback, quorum } from "../../adapters/composite/index.js";
import { encodeFallback, encodeQuorum } from "../../adapters/composite/terms.js";
import { SettingsError } from "../../core/errors.js";
import { deploymentOf } from "../../core/networks/network.js";
import { refOf, type QuestionRef } from "../../core/question.js";
import type { Call, Context, BackendDefinition } from "../../adapters/kit/definition.js";
import { iOptimisticAdapterAbi } from "../../generated/abis.js";
import { readAnswer, readAskedAt } from "./questions.js";
import { previewResolution, type QuestionInput } from "./resolution.js";
import { umaVotes } from "./uma-votes.js";

export interface Prepared {
  ref: QuestionRef;
  backend: string;
  /** To be sent once the question is asked. */
  rewards: Call[];
}

/** Turns a question's settings into the terms that go on chain. Sends nothing. */
export async function prepareQuestion(context: Context, input: QuestionInput, refundTo: Address): Promise<Prepared> {
  const { network } = context;
  const { time } = input;
  const children: Prepared[] = [];
  for (const { definition, settings, draft, deadline } of previewResolution(network, input)) {
    const { address } = deploymentOf(network, definition.contract);
    const earlier = input.quorum === undefined ? children : [];
    const priors = earlier.map(({ ref }) => ({ adapter: ref.adapter, id: ref.id }));
    const { terms, reward } = await definition.prepare(context, settings, { ...draft, priors });
    const ref = refOf(network.chainId, address, { time, deadline, terms: definition.encode(terms) });

    const amount = reward ? await rewardLacking(context, definition, ref, reward.amount) : 0n;
    const sponsor = { address, abi: iOptimisticAdapterAbi, functionName: "sponsor" };
    const rewards =
      reward && amount > 0n
        ? [{ ...sponsor, args: [ref.question, amount, refundTo], spends: { token: reward.token, amount } }]
        : [];
    children.push({ ref, backend: definition.backend, rewards });
  }

  const [only] = children;
  if (only && children.length === 1) return only;

  const family = { children: children.map(({ ref }) => ref), priors: [] };
  const [{ backend, contract }, terms] =
    input.quorum === undefined
      ? [fallback, encodeFallback(family)]
      : [quorum, encodeQuorum({ ...family, quorum: input.quorum })];
  const deadline = Math.max(...children.map(({ ref }) => ref.question.deadline));
  const ref = refOf(network.chainId, deploymentOf(network, contract).address, { time, deadline, terms });
  // The `QuorumAdapter` of 0.1.0 does not check this itself.
  const votes = umaVotes(children, input.quorum);
  if (votes?.decisive && (await readAskedAt(context.client, ref.adapter, ref.id)) === 0n) {
    throw new SettingsError([votes.finding]);
  }
  return { ref, backend, rewards: children.flatMap(({ rewards }) => rewards) };
}

/** Only what the question lacks is paid, so that asking twice does not pay twice. */
async function rewardLacking(
  context: Context,
  definition: BackendDefinition,
  ref: QuestionRef,
  wanted: bigint,
): Promise<bigint> {
  if ((await readAskedAt(context.client, ref.adapter, ref.id)) === 0n) return wanted;
  const asked = await readAnswer(context.client, ref);
  if (asked.outcome !== "pending") return 0n;
  return wanted - ((await definition.progress(context, asked)).stakes?.reward ?? 0n);
}
