import type { Abi, Address, ContractFunctionReturnType, Hex, PublicClient } from "viem";
import { bondedAdapterAbi, umaAdapterAbi } from "../../generated/abis.js";
import type { QuestionRef } from "../../core/question.js";
import type { Call, Context, Signals } from "../kit/definition.js";
import { tryCall } from "./refusal.js";
import { decodeUmaTerms, type UmaTerms } from "./terms.js";

export type Ledger = ContractFunctionReturnType<typeof bondedAdapterAbi, "view", "ledgerOf">[0];

/** A question, with what it takes to find its attempts. */
export interface Case extends QuestionRef {
  terms: UmaTerms;
  oracle: Address;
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
  /** The part of `reward` that went to the oracle with the newest attempt. */
  published: bigint;
  attempts: Attempt[];
}

export async function state(
  context: Context,
  uma: Oracle,
  { id, adapter, question }: QuestionRef,
): Promise<RequestState> {
  const [oracle, [ledger, reward, published]] = await Promise.all([
    context.client.readContract({ address: adapter, abi: umaAdapterAbi, functionName: "oracle" }),
    context.client.readContract({ address: adapter, abi: bondedAdapterAbi, functionName: "ledgerOf", args: [id] }),
  ]);
  const found = { id, adapter, question, oracle, terms: decodeUmaTerms(question.terms) };
  const attempts = Array.from({ length: ledger.attempts }, (_, index) => uma.attempt(context, found, index));
  return { ...found, ledger, reward, published, attempts: await Promise.all(attempts) };
}

export const isLive = ({ proposal, disputed }: Attempt, now: number): boolean =>
  proposal !== undefined && !disputed && now < proposal.expiresAt;

/** Only registered contracts can read a vote, so trying to settle is the one way to learn that it has ended. */
export const canSettle = async ({ client, now }: Context, attempt: Attempt): Promise<boolean> =>
  attempt.proposal !== undefined &&
  !attempt.settled &&
  !isLive(attempt, now) &&
  (await tryCall(client, attempt.settle)) !== undefined;

export const bondOf = async ({ client }: Context, { adapter, question }: QuestionRef): Promise<bigint> =>
  (await client.readContract({ address: adapter, abi: bondedAdapterAbi, functionName: "bondOf", args: [question] }))[1];
