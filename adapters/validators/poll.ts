import { zeroAddress, type Address, type ContractFunctionReturnType, type Hex } from "viem";
import type { validatorTallyAbi } from "../../generated/abis.js";
import { HOUR, outcomeAt, type Outcome } from "../../core/question.js";
import type { Context } from "../kit/definition.js";
import { tallyOn } from "./contracts.js";

export const EVIDENCE_WINDOW = 72 * HOUR;
export const DISPUTE_WINDOW = 24 * HOUR;

/** In the order of the Solidity enum. */
const PHASES = ["queued", "voting", "proposed", "escalated", "decided"] as const;
export type Phase = (typeof PHASES)[number];

export function phaseAt(index: number): Phase {
  const phase = PHASES[index];
  if (!phase) throw new RangeError(`${index} is not a phase.`);
  return phase;
}

type Read<name extends "pollOf" | "rulesOf" | "ballotOf"> = ContractFunctionReturnType<
  typeof validatorTallyAbi,
  "view",
  name
>;

export interface Poll extends Read<"pollOf"> {
  phase: Phase;
  /** The decision, or before that the proposal if there is one. */
  outcome: Outcome;
  /** When the phase ends, or when the poll was decided. */
  at: number;
  /** Those that the question was asked under. */
  rules: Read<"rulesOf">;
}

export type Ballot = Read<"ballotOf"> & { validator: Address };

export async function readPoll({ client, network }: Context, id: Hex): Promise<Poll> {
  const tally = { ...tallyOn(network), args: [id] } as const;
  const [poll, [phase, outcome, at], rules] = await Promise.all([
    client.readContract({ ...tally, functionName: "pollOf" }),
    client.readContract({ ...tally, functionName: "standingOf" }),
    client.readContract({ ...tally, functionName: "rulesOf" }),
  ]);
  return { ...poll, phase: phaseAt(phase), outcome: outcomeAt(outcome), at, rules };
}

const PAGE = 500n;

/** Every vote that was counted, oldest first. */
export async function readBallots({ client, network }: Context, id: Hex, poll: Poll): Promise<Ballot[]> {
  const ballots: Ballot[] = [];
  for (let validator = poll.lastVoter; validator !== zeroAddress;) {
    const args = [id, validator, PAGE] as const;
    for (const ballot of await client.readContract({ ...tallyOn(network), functionName: "ballotsOf", args })) {
      ballots.push({ ...ballot, validator });
      validator = ballot.previous;
    }
  }
  return ballots.reverse();
}
