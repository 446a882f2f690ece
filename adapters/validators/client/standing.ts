import type { Address, Hex } from "viem";
import { DAY } from "../../../core/question.js";
import type { Context } from "../../kit/definition.js";
import { adapterOn, feesOn, rulesOn, tallyOn } from "../contracts.js";
import { vlrOn } from "../../../core/networks/vlr.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { readVotingBond } from "../turnout.js";

export const IDLE_PERIOD = 30 * DAY;

/** A validator, with every slash that is due applied, whether or not anyone has settled it. */
export interface ValidatorStanding {
  address: Address;
  /** In VLR, as are `votingBond`, `minBond` and `refund`. */
  bond: bigint;
  /** What counts towards a question's minimum: the bond, plus what idleness took from it, up to twice the bond. */
  votingBond: bigint;
  /** What a question that is asked now requires. */
  minBond: bigint;
  /** From 0 to 1, with 18 decimals. */
  reputation: bigint;
  banned: boolean;
  /** Undecided questions that they have voted on. Each locks the bond. */
  openVotes: readonly Hex[];
  /** Present while a decided vote can still be slashed, or the council has time to rule on their dispute. */
  lockedUntil?: number;
  /** From then on each market that they miss is slashed. Absent without a bond. */
  idleFrom?: number;
  /** Fees that can be claimed now, in the market's collateral. */
  fees: bigint;
  /** Dispute bonds to claim. */
  refund: bigint;
}

/** What a claim would pay now. That is nothing while the token refuses the pool, which must not hide the bond. */
async function readFees({ client, network }: Context, account: Address): Promise<bigint> {
  // Nothing is sent. The payee is one that no token has blacklisted.
  const claim = { ...feesOn(network), functionName: "claim", args: [tallyOn(network).address], account } as const;
  try {
    return (await client.simulateContract(claim)).result;
  } catch (error) {
    if (getRevertData(error) === undefined) throw error;
    return 0n;
  }
}

export async function readStanding(context: Context, address: Address): Promise<ValidatorStanding> {
  const { client, network, now } = context;
  const tally = tallyOn(network);
  const [{ result }, votingBond, fees, minBond, refund] = await Promise.all([
    client.simulateContract({ ...tally, functionName: "settleAndRead", args: [address] }),
    readVotingBond(context, address),
    readFees(context, address),
    client.readContract({ ...rulesOn(network), functionName: "minBond" }),
    client.readContract({ ...adapterOn(network), functionName: "owed", args: [address, vlrOn(network).address] }),
  ]);
  const [{ bond, banned, lockedUntil, activeAt }, reputation, openVotes] = result;
  return {
    address,
    bond,
    votingBond,
    minBond,
    reputation,
    banned,
    openVotes,
    lockedUntil: lockedUntil > now ? lockedUntil : undefined,
    idleFrom: bond > 0n && !banned ? activeAt + IDLE_PERIOD : undefined,
    fees,
    refund,
  };
}
