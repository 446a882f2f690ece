import type { Address, Hex } from "viem";
import { comparison, fallback, quorum } from "../../adapters/composite/index.js";
import { encodeComparison, encodeFallback, encodeQuorum } from "../../adapters/composite/terms.js";
import { encodeEarly } from "../../adapters/early/terms.js";
import type { Call, Context, Resolver } from "../../adapters/kit/definition.js";
import { unlessRefused } from "../../adapters/kit/prices/requests.js";
import { SettingsError } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { deploymentOf, outdated } from "../../core/networks/network.js";
import { YES_OR_NO, type PayoutRule } from "../../core/payout.js";
import { MAX_WINDOW, refOf, type Prior, type QuestionRef } from "../../core/question.js";
import { iEarlyAdapterAbi, iOptimisticAdapterAbi } from "../../generated/abis.js";
import { readAnswer, readAskedAt } from "./questions.js";
import { previewResolution, type PlannedSource, type QuestionInput } from "./resolution.js";
import { early } from "./resolvers.js";
import { sharedVotes } from "./shared-votes.js";

export interface Prepared {
  ref: QuestionRef;
  backend: string;
  /** To be sent once the question is asked. */
  rewards: Call[];
}

interface Place {
  priors: readonly Prior[];
  isFirst: boolean;
  creator: Address;
}

/** One source's question, on the adapter that serves its kind. */
async function prepareSource(context: Context, source: PlannedSource, place: Place): Promise<Prepared> {
  const { network } = context;
  const { definition, settings, draft, kind } = source;
  const { priors, isFirst, creator } = place;
  const addressOf = ({ contract }: Resolver): Address => deploymentOf(network, contract).address;
  const on = (
    resolver: Resolver,
    terms: Hex,
    { time, deadline }: { time: number; deadline: number } = draft,
  ): QuestionRef => refOf(network.chainId, addressOf(resolver), { time, deadline, terms });

  const { terms, reward, deposits } = await definition.prepare(context, settings, { ...draft, priors });
  const startsAt = kind.startsAt ?? 0;
  const { touch } = definition;
  const [resolver, encoded]: [Resolver, Hex] =
    kind.early && touch
      ? [touch, touch.encode(terms, startsAt)]
      : kind.early && isFirst
        ? [early, encodeEarly({ source: addressOf(definition), startsAt, terms: definition.encode(terms) })]
        : [definition, definition.encode(terms)];
  const ref = on(resolver, encoded);

  const amount = reward ? await rewardLacking(context, resolver, ref, reward.amount) : 0n;
  const sponsor = { address: ref.adapter, abi: iOptimisticAdapterAbi, functionName: "sponsor" };
  const rewards: Call[] =
    reward && amount > 0n
      ? [{ ...sponsor, args: [ref.question, amount, creator], spends: { token: reward.token, amount } }]
      : [];
  rewards.push(...((await deposits?.(ref, creator)) ?? []));
  if (!source.comparison) return { ref, backend: resolver.backend, rewards };

  const children = [ref];
  if (source.comparison.startsAt !== undefined) {
    const when = { time: startsAt, deadline: Math.min(draft.deadline, startsAt + MAX_WINDOW) };
    const first = await definition.prepare(context, settings, { ...draft, ...when, priors });
    const start = on(definition, definition.encode(first.terms), when);
    const isLost = definition.keepsNoHistory && startsAt < context.now;
    if (isLost && (await readAskedAt(context.client, start.adapter, start.id)) === 0n) {
      const message = `${formatTime(startsAt)} has passed, and ${definition.backend} cannot prove a past price.`;
      throw new SettingsError([{ field: "startsAt", message, fix: "Choose a time to come, or use chainlink." }]);
    }
    children.push(start);
  }
  const compared = encodeComparison({ children, priors, conditions: source.comparison.conditions });
  return { ref: on(comparison, compared), backend: comparison.backend, rewards };
}

/** Turns a question's settings into the terms that go on chain, and the rule that pays by them. Sends nothing. */
export async function prepareQuestion(
  context: Context,
  input: QuestionInput,
  creator: Address,
): Promise<Prepared & { rule: PayoutRule }> {
  const planned = previewResolution(context.network, input, creator);
  if (input.clarifications) deploymentOf(context.network, "Clarifications");
  const children: Prepared[] = [];
  for (const source of planned) {
    const earlier = input.quorum === undefined ? children : [];
    const priors = earlier.map(({ ref }) => ({ adapter: ref.adapter, id: ref.id }));
    children.push(await prepareSource(context, source, { priors, isFirst: children.length === 0, creator }));
  }
  return { ...(await combine(context, input, planned, children)), rule: planned[0]?.kind.rule ?? YES_OR_NO };
}

/** Makes several sources a list or a quorum. */
async function combine(
  context: Context,
  input: QuestionInput,
  planned: readonly PlannedSource[],
  children: readonly Prepared[],
): Promise<Prepared> {
  const { client, network } = context;
  const { time } = input;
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
  const votes = sharedVotes(planned, input.quorum);
  if (votes?.decisive && (await readAskedAt(client, ref.adapter, ref.id)) === 0n) {
    throw new SettingsError([votes.finding]);
  }
  if (input.early) {
    const probe = { address: ref.adapter, abi: iEarlyAdapterAbi, functionName: "answersEarly" } as const;
    if (!(await unlessRefused(client.readContract({ ...probe, args: [ref.question] })))) {
      throw outdated(network, contract, "early");
    }
  }
  return { ref, backend, rewards: children.flatMap(({ rewards }) => rewards) };
}

/** Only what the question lacks is paid, so that asking twice does not pay twice. */
async function rewardLacking(context: Context, resolver: Resolver, ref: QuestionRef, wanted: bigint): Promise<bigint> {
  if ((await readAskedAt(context.client, ref.adapter, ref.id)) === 0n) return wanted;
  const asked = await readAnswer(context.client, ref);
  if (asked.outcome !== "pending") return 0n;
  const { stakes, attempt } = await resolver.progress(context, asked);
  // Once an arbitrator has the question, the stakes are those that it has.
  return attempt && resolver !== early ? 0n : wanted - (stakes?.reward ?? 0n);
}
