import type { Abi, Address, ContractFunctionReturnType, Hex, PublicClient } from "viem";
import { bondedAdapterAbi, iUmaAdapterAbi, umaAdapterAbi } from "../../generated/abis.js";
import type { QuestionRef } from "../../core/question.js";
import type { Call, Context, Signals } from "../kit/definition.js";
import { firstReleaseData, isFirstRelease } from "./first-release.js";
import { tryCall } from "./refusal.js";
import { decodeUmaTerms, isAnswer, type UmaTerms } from "./terms.js";

export type Ledger = ContractFunctionReturnType<typeof bondedAdapterAbi, "view", "ledgerOf">[0];

/** A question, with what it takes to find its attempts. */
export interface Case extends QuestionRef {
  terms: UmaTerms;
  oracle: Address;
  /** Its adapter is of version 0.1.0. */
  firstRelease: boolean;
}

/** One request or assertion, as the oracle has it. */
export interface Attempt {
  /** The oracle's id for it. */
  key: Hex;
  /** What the oracle's logs about it are known by. */
  signal: Hex;
  /** What each side posts. */
  bond: bigint;
  /** Absent from an OOv2 request that nobody has answered. */
  proposal?: { value: bigint; payee: Address; expiresAt: number };
  disputed: boolean;
  settled: boolean;
  /** An escalation manager has made the dispute final, whatever the vote. */
  discarded?: boolean;
  /** It is at the managed OOv2, where only a resolver settles, and disputes are open until then. */
  managed?: boolean;
  /** What `resolve` needs to see it. */
  proof: Hex;
  /** These go to the oracle itself. */
  settle: Call;
  dispute(disputer: Address): Promise<Call[]>;
  propose?(value: bigint, payee: Address): Call;
}

/** Where one of UMA's oracles differs from the others. */
export interface Oracle {
  adapterAbi: Abi;
  /** Whether a question is put to it before anyone proposes. */
  publishes?: boolean;
  /** Whether another answer can be proposed behind a disputed one. */
  takesRivals?: boolean;
  /** Where it has one. The adapter raises a bond to it, but a proposal costs less gas if the terms have done so. */
  minimumBond?(client: PublicClient, oracle: Address, token: Address): Promise<bigint>;
  attempt(context: Context, question: Case, index: number): Promise<Attempt>;
  signals(oracle: Address, adapter: Address): Signals;
}

/** A question as the adapter and the oracle have it now. */
export interface RequestState extends Case {
  ledger: Ledger;
  reward: bigint;
  /** The part of `reward` that went to the oracle with the newest attempt, as only version 0.1.0 sends it. */
  published: bigint;
  attempts: Attempt[];
}

export async function readState(
  context: Context,
  uma: Oracle,
  { id, adapter, question }: QuestionRef,
): Promise<RequestState> {
  const [oracle, firstRelease, [ledger, reward, published]] = await Promise.all([
    context.client.readContract({ address: adapter, abi: umaAdapterAbi, functionName: "oracle" }),
    isFirstRelease(context.client, adapter),
    context.client.readContract({ address: adapter, abi: bondedAdapterAbi, functionName: "ledgerOf", args: [id] }),
  ]);
  const found = { id, adapter, question, oracle, firstRelease, terms: decodeUmaTerms(question.terms) };
  const attempts = Array.from({ length: ledger.attempts }, (_, index) => uma.attempt(context, found, index));
  return { ...found, ledger, reward, published, attempts: await Promise.all(attempts) };
}

/** The ancillary data of an attempt at OOv2 or Skinny. */
export async function requestData(
  client: PublicClient,
  asked: QuestionRef & Pick<Case, "firstRelease">,
  index: number,
): Promise<Hex> {
  if (asked.firstRelease) return firstReleaseData(asked, index);
  const args = [asked.question, BigInt(index), 0n] as const;
  return client.readContract({ address: asked.adapter, abi: iUmaAdapterAbi, functionName: "ancillaryDataOf", args });
}

/** Whether the oracle would take a dispute. */
export const isLive = ({ proposal, disputed, settled, managed }: Attempt, now: number): boolean =>
  proposal !== undefined && !disputed && (managed ? !settled : now < proposal.expiresAt);

/** An undisputed proposal that is no answer, which holds nothing off. On an adapter of version 0.1.0 it does. */
export const isVoid = ({ terms, firstRelease }: Case, { proposal, disputed }: Attempt): boolean =>
  proposal !== undefined && !disputed && !firstRelease && !isAnswer(terms, proposal.value);

/** Only registered contracts can read a vote, so trying to settle is the one way to learn that it has ended. */
export const canSettle = async ({ client, now }: Context, attempt: Attempt): Promise<boolean> =>
  attempt.proposal !== undefined &&
  !attempt.settled &&
  !attempt.managed &&
  !isLive(attempt, now) &&
  (await tryCall(client, attempt.settle)) !== undefined;

export const bondOf = async ({ client }: Context, { adapter, question }: QuestionRef): Promise<bigint> =>
  (await client.readContract({ address: adapter, abi: bondedAdapterAbi, functionName: "bondOf", args: [question] }))[1];
