import { zeroAddress, type PublicClient } from "viem";
import { DAY } from "../../core/question.js";
import { iOptimisticAdapterAbi } from "../../generated/abis.js";
import type { Asked, Call, Context, Progress } from "../kit/definition.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { PAGE, readStakes, stakingAt, type StakingState } from "./state.js";

const PAID_AT_ONCE = 16;

/** The steps that release a final question's money. */
export async function payoutsOf({ client, now }: Context, asked: Asked, state: StakingState): Promise<Progress> {
  const { terms, rewardReturn, owesValidators, rounds } = state;
  const call = (functionName: string, ...more: unknown[]): Call => ({
    ...stakingAt(asked),
    functionName,
    args: [asked.question, ...more],
  });
  const owed = { address: terms.arbitrator, abi: iOptimisticAdapterAbi, functionName: "owed" } as const;
  const [stakes, rewards, unburned, refunded = 0n] = await Promise.all([
    readStakes(client, asked, state),
    heldRewards(client, asked, state),
    rounds > 1 ? client.readContract({ ...stakingAt(asked), functionName: "unburned", args: [asked.id] }) : 0n,
    rewardReturn && unlessRefused(client.readContract({ ...owed, args: [rewardReturn, terms.token] })),
  ]);

  // These move tokens, which the token can refuse. That must hold up nobody's stake.
  const transfers = [
    ...(rewardReturn && refunded >= terms.arbitratorReward ? [call("recoverReward")] : []),
    ...(unburned > 0n || owesValidators ? [call("sendOut")] : []),
  ];
  const tried = await Promise.all(transfers.map((each) => unlessRefused(client.simulateContract(each))));
  const calls = transfers.filter((_, i) => tried[i]);
  const isRefused = calls.length < transfers.length;

  const due = stakes.flatMap(({ index, isDue }) => (isDue ? [BigInt(index)] : []));
  if (due.length > 0) calls.push(call("payOut", due.slice(0, PAID_AT_ONCE)));
  if (rewards.length > 0) calls.push(call("refund", rewards.slice(0, PAID_AT_ONCE)));
  const steps = calls.map((each) => ({ action: "release" as const, call: each }));
  return { stage: "final", next: [], steps, ...(isRefused && { wakeAt: now + DAY }) };
}

/** The first page of rewards that has some to refund. */
async function heldRewards(client: PublicClient, asked: Asked, { sponsors }: StakingState): Promise<bigint[]> {
  for (let from = 0; from < sponsors; from += PAGE) {
    const args = [asked.id, BigInt(from), BigInt(Math.min(PAGE, sponsors - from))] as const;
    const page = await client.readContract({ ...stakingAt(asked), functionName: "sponsorsOf", args });
    const held = page.flatMap((refundTo, i) => (refundTo === zeroAddress ? [] : [BigInt(from + i)]));
    if (held.length > 0) return held;
  }
  return [];
}
