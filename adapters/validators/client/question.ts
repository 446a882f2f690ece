import { getAbiItem, isAddressEqual, zeroAddress, type Address, type Hex } from "viem";
import { InputError, UnknownQuestionError } from "../../../core/errors.js";
import type { Asked, Context } from "../../kit/definition.js";
import { adapterOn } from "../contracts.js";
import { familyOf } from "../links.js";
import { readBallots, readPoll } from "../poll.js";
import { outcomeAt, type QuestionRef } from "../../../core/question.js";
import { logsInBlock } from "../../../core/rpc/logs.js";
import { validatorsAdapterAbi } from "../../../generated/abis.js";
import { composites, fallback } from "../../composite/index.js";
import { EARLY } from "../../early/index.js";
import { readEarlyState } from "../../early/state.js";
import { decodeEarly } from "../../early/terms.js";
import { readAnswer } from "../../kit/answer.js";
import { readQuestion } from "../../kit/questions.js";
import type { Evidence, Vote } from "./attestation.js";
import { findClaim, requireSameText } from "./claim.js";

/** A vote that the tally has counted. */
export interface CountedVote {
  validator: Address;
  vote: Vote;
  /** Reputation times trust score, with 18 decimals. */
  weight: bigint;
  evidence: Evidence;
}

/** For a question that the validators may answer early, the attempt that they have. Else the question itself. */
async function attemptOr(context: Context, ref: QuestionRef): Promise<QuestionRef> {
  const { network } = context;
  const early = network.contracts[EARLY.contract]?.address;
  if (!early || !isAddressEqual(early, ref.adapter)) return ref;
  if (!isAddressEqual(decodeEarly(ref.question.terms).source, adapterOn(network).address)) return ref;
  const { attempt, hasFallen } = await readEarlyState(context, ref);
  if (attempt && !hasFallen) return attempt;
  throw new InputError(
    `Nothing of ${ref.id} is before the validators now. Until its time, propose YES with a bond. After it, run resolve.`,
  );
}

function answersEarly({ network }: Context, root: QuestionRef): boolean {
  const isOn = ({ contract }: { contract: string }): boolean =>
    isAddressEqual(network.contracts[contract]?.address ?? zeroAddress, root.adapter);
  return isOn(EARLY) || (isOn(fallback) && fallback.answersEarly?.(network, root) === true);
}

/**
 * The validators' question that `id` means: its own, or that of a fallback, quorum or claim that rests on it. Refuses
 * the id of a claim whose text is not the question's.
 */
export async function findValidatorsQuestion(context: Context, id: Hex): Promise<Asked> {
  const { client, network } = context;
  const { address } = adapterOn(network);
  const parents = [...composites, EARLY].flatMap(({ contract }) => network.contracts[contract]?.address ?? []);
  const claim = await findClaim(context, id);
  const root = await readQuestion(client, [address, ...parents], claim?.questionId ?? id);
  if (!root) {
    throw new UnknownQuestionError(
      `${id} does not use the validators backend, or no adapter has a question with that id.`,
    );
  }
  const family = await Promise.all(familyOf(network, root).map((ref) => attemptOr(context, ref)));
  const [only, ...more] = family.filter(({ adapter }) => isAddressEqual(adapter, address));
  if (!only) throw new InputError(`${id} does not use the validators backend.`);
  if (more.length > 0) {
    const ids = [only, ...more].map((ref) => ref.id).join(", ");
    throw new InputError(`${id} puts several questions to the validators. Give the id of one: ${ids}.`);
  }
  if (claim)
    await requireSameText(context, claim, only, { time: root.question.time, early: answersEarly(context, root) });
  return readAnswer(client, only);
}

/** The votes on a question with their evidence, oldest first, from a one-block log query for each block that has any. */
export async function readVotes(context: Context, id: Hex): Promise<CountedVote[]> {
  const { address } = adapterOn(context.network);
  const event = getAbiItem({ abi: validatorsAdapterAbi, name: "Attested" });
  const ballots = await readBallots(context, id, await readPoll(context, id));
  const votes: CountedVote[] = [];
  for (const block of new Set(ballots.map(({ attestedAt }) => attestedAt))) {
    const query = { address, events: [event], args: { id }, block } as const;
    for (const { args } of await logsInBlock(context.client, query, `the votes on ${id}`)) {
      const { validator, weight, evidence } = args;
      votes.push({ validator, vote: outcomeAt(args.vote) === "yes" ? "YES" : "NO", weight, evidence });
    }
  }
  return votes;
}
