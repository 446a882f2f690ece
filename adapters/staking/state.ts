import { isAddressEqual, zeroAddress, type Address, type PublicClient } from "viem";
import { refOf, type Answer, type QuestionRef } from "../../core/question.js";
import { stakingAdapterAbi } from "../../generated/abis.js";
import type { Context } from "../kit/definition.js";
import { answerOf, decodeStaking, type StakingTerms } from "./terms.js";

/** In the order of the Solidity enums. */
const PHASES = ["staking", "frozen", "escalated", "arbitrating"] as const;
const VALIDITY = 2;
const CLOSED = 255;

export const PAGE = 256;

/** Where a question on `StakingAdapter` stands. */
export interface StakingState {
  terms: StakingTerms;
  phase: (typeof PHASES)[number];
  /** How many rounds are full, and while the question is pending, the answer of the last. */
  rounds: number;
  answer: Answer;
  /** The payee of a proposal that nobody has challenged. */
  proposer?: Address;
  /** While a round can be challenged, when that ends. Else the question cannot be closed before this. */
  until: number;
  turnSeen: boolean;
  sponsors: number;
  reward: bigint;
  validity: bigint;
  stakes: number;
  /** The arbitrator's question, once it is asked. */
  attempt?: QuestionRef;
  /** The account that the arbitrator refunds its reward to, while it has it. */
  rewardReturn?: Address;
  owesValidators?: boolean;
}

/** One deposit on a question of `staking`. */
export interface Stake {
  /** Its place among the question's stakes. */
  index: number;
  staker: Address;
  amount: bigint;
  /** Counted from 0. */
  round: number;
  answer: Answer;
  /** Its answer has filled the round, so it can no longer leave. */
  isLocked: boolean;
}

export const stakingAt = ({ adapter }: QuestionRef): { address: Address; abi: typeof stakingAdapterAbi } => ({
  address: adapter,
  abi: stakingAdapterAbi,
});

const unlessZero = (account: Address): Address | undefined =>
  isAddressEqual(account, zeroAddress) ? undefined : account;

export async function readState({ client, network }: Context, ref: QuestionRef): Promise<StakingState> {
  const terms = decodeStaking(ref.question.terms);
  const at = stakingAt(ref);
  const [kept, answer, reward, validity, stakes] = await client.readContract({
    ...at,
    functionName: "stateOf",
    args: [ref.id],
  });
  const state = {
    ...kept,
    terms,
    phase: PHASES[kept.phase] ?? "staking",
    answer: answerOf(terms, answer),
    proposer: unlessZero(kept.proposer),
    reward,
    validity,
    stakes: Number(stakes),
  };
  if (state.phase !== "arbitrating") return state;

  const [{ rewardReturn, validatorPool }, question] = await client.readContract({
    ...at,
    functionName: "arbitrationOf",
    args: [ref.question],
  });
  return {
    ...state,
    attempt: refOf(network.chainId, terms.arbitrator, question),
    rewardReturn: unlessZero(rewardReturn),
    owesValidators: unlessZero(validatorPool) !== undefined,
  };
}

/** Every stake and validity bond that is still in the adapter's book. */
export async function readStakes(
  client: PublicClient,
  ref: QuestionRef,
  { terms, stakes }: StakingState,
): Promise<(Stake & { isValidityBond: boolean; isDue: boolean })[]> {
  const found = [];
  for (let from = 0; from < stakes; from += PAGE) {
    const args = [ref.question, BigInt(from), BigInt(PAGE)] as const;
    const page = await client.readContract({ ...stakingAt(ref), functionName: "stakesOf", args });
    for (const [i, { stake, isLocked, isDue }] of page.entries()) {
      const { staker, amount, round, kind, potsPaid } = stake;
      const own = { index: from + i, staker, amount, round, answer: answerOf(terms, stake.answer), isLocked };
      if (potsPaid !== CLOSED) found.push({ ...own, isValidityBond: kind === VALIDITY, isDue });
    }
  }
  return found;
}
