import { isAddressEqual, type Address, type Hex } from "viem";
import { staking } from "../../adapters/index.js";
import type { Call, Context } from "../../adapters/kit/definition.js";
import { stakeCall } from "../../adapters/staking/moves.js";
import { readStakes, readState, stakingAt, type Stake, type StakingState } from "../../adapters/staking/state.js";
import { sizeOf } from "../../adapters/staking/terms.js";
import { InputError } from "../../core/errors.js";
import { unitFor } from "../../core/networks/names.js";
import type { Answer } from "../../core/question.js";
import type { Connection } from "../../core/rpc/connection.js";
import { amountIn, parseAmount } from "../../core/values/index.js";
import { answerTo, statusOf } from "../oracle/actions.js";
import { flatten, type Status } from "../oracle/status.js";

/** What is staked on a question of `staking`. Amounts are in the token's smallest units. */
export interface Rounds {
  /** The question on `staking`: for a list, a quorum or an early answer, a part of the one that was named. */
  id: Hex;
  token: Address;
  /** The round that can be filled, counted from 0. Absent once staking is over. */
  open?: { round: number; size: bigint };
  /** A proposal that fills the first round, until it is challenged or settled. */
  proposal?: Pick<Stake, "staker" | "amount" | "answer">;
  /** A proposal is among them only once it is challenged. */
  stakes: Stake[];
}

interface Target {
  context: Context;
  status: Status;
  state: StakingState;
}

/** The question itself, or its one source on `staking`. */
export async function findStaking(connection: Connection, id: Hex): Promise<Target> {
  const sources = flatten(await statusOf(connection, id));
  const attempts = sources.flatMap(({ backend, attempt }) => (backend !== staking.backend && attempt) || []);
  const all = [...sources, ...(await Promise.all(attempts.map((attempt) => statusOf(connection, attempt.id))))];
  const [status, ...others] = all.filter(({ backend }) => backend === staking.backend);
  if (!status) throw new InputError(`Question ${id} has no rounds: nothing of it is on staking now.`);
  if (others.length > 0) {
    const ids = [status, ...others].map((each) => each.id).join(", ");
    throw new InputError(`Several sources of this question are on staking. Give the id of one: ${ids}.`);
  }
  const context = await connection.context();
  return { context, status, state: await readState(context, status) };
}

export async function readRounds({ context, status, state }: Target): Promise<Rounds> {
  const { terms, rounds: round, phase, until } = state;
  const takesStakes = phase === "frozen" || (phase === "staking" && (round === 0 || context.now < until));
  const stakes = (await readStakes(context.client, status, state))
    .filter(({ isValidityBond }) => !isValidityBond)
    .map(({ index, staker, amount, round, answer, isLocked }) => ({ index, staker, amount, round, answer, isLocked }))
    .sort((one, other) => one.round - other.round);
  const open = status.outcome === "pending" && takesStakes && { round, size: sizeOf(terms, round) };
  const proposal = status.outcome === "pending" &&
    state.proposer && { staker: state.proposer, amount: terms.bond, answer: state.answer };
  return { id: status.id, token: terms.token, ...(open && { open }), ...(proposal && { proposal }), stakes };
}

/** The call that stakes in the open round. With no amount, it fills the round. */
export async function planFill(
  connection: Connection,
  { context, status, state }: Target,
  given: Answer | string,
  typed?: bigint | string,
): Promise<{ answer: Answer; call: Call }> {
  const answer = answerTo(status, given);
  const unit = unitFor(connection.network, state.terms.token);
  const amount =
    typed === undefined ? undefined : amountIn(typeof typed === "string" ? parseAmount(typed) : typed, unit, "amount");
  if (amount === 0n) throw new InputError("The amount must be more than zero.");
  const staker = await connection.sender();
  return {
    answer,
    call: await connection.explaining(() => stakeCall(context, status, state, { answer, staker, amount })),
  };
}

/** The call that takes back all of the sender's stakes that are in no full round. */
export async function planLeave(connection: Connection, target: Target): Promise<{ amount: bigint; call: Call }> {
  const { status } = target;
  const sender = await connection.sender();
  const own = (await readRounds(target)).stakes.filter(({ staker }) => isAddressEqual(staker, sender));
  const free = own.filter(({ isLocked }) => !isLocked);
  if (free.length === 0) {
    const why =
      own.length > 0 ? "Its stakes are in full rounds, which nobody can leave." : "It has none in an open round.";
    throw new InputError(`${sender} has no stake to take back from question ${status.id}. ${why}`);
  }
  const args = [status.question, free.map(({ index }) => BigInt(index)), sender];
  const amount = free.reduce((sum, stake) => sum + stake.amount, 0n);
  return { amount, call: { ...stakingAt(status), functionName: "unstake", args } };
}
