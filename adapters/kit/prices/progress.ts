import type { Hex } from "viem";
import { iOracleAdapterAbi } from "../../../generated/abis.js";
import { DAY, HOUR, outcomeAt, type Outcome } from "../../../core/question.js";
import type { Asked, Call, Context, Move, Progress, Step } from "../definition.js";
import { unlessRefused } from "./requests.js";

/** The call of the adapter's `resolve`, with a proof and the oracle's fee. */
export const resolveCall = ({ adapter, question }: Asked, proof: Hex = "0x", fee = 0n): Call => ({
  address: adapter,
  abi: iOracleAdapterAbi,
  functionName: "resolve",
  args: [question, proof],
  ...(fee > 0n && { value: fee }),
});

/** What `resolve` would return now, or undefined if it would revert. */
export async function tryResolve({ client }: Context, asked: Asked, proof: Hex = "0x"): Promise<Outcome | undefined> {
  const { adapter: address, question } = asked;
  const call = { address, abi: iOracleAdapterAbi, functionName: "resolve", args: [question, proof] } as const;
  const simulated = await unlessRefused(client.simulateContract(call));
  return simulated && outcomeAt(simulated.result);
}

/** Why a question whose time has passed has no step. Unless `forGood`, the oracle may yet recover. */
export interface Obstacle {
  reason: string;
  forGood?: boolean;
  /** A service that may have the proof did not say. Closing then waits a day past the deadline. */
  unheard?: boolean;
}

/** The oracle works, but what it shows cannot be relied on before `from`. */
export interface Wait {
  from: number;
  because: string;
}

/** What a backend finds once a question's time has passed. */
export type NextStep = Step | Wait | Obstacle;

/** The step that settles a question with this proof, if the adapter would take it now. It never merely closes one. */
export async function resolveStep(context: Context, asked: Asked, proof: Hex = "0x"): Promise<Step | Obstacle> {
  const outcome = (await tryResolve(context, asked, proof)) ?? "pending";
  const couldBeClosing = outcome === "unanswered" && proof === "0x" && context.now >= asked.question.deadline;
  if (outcome === "pending" || couldBeClosing) return { reason: "let the adapter read the price" };
  return { action: "settle", call: resolveCall(asked, proof) };
}

/**
 * The course that all price questions share. `move` is what settles the question, and `findStep` finds the step for it
 * once the time has passed. Only where there is none is the question closed, from its deadline on.
 */
export async function priceProgress(
  { now }: Context,
  asked: Asked,
  move: Pick<Move, "what" | "until">,
  findStep: () => Promise<NextStep>,
): Promise<Progress> {
  if (asked.outcome !== "pending") return { stage: "final", next: [], steps: [] };
  const { time, deadline } = asked.question;
  const next = [
    { ...move, who: "anyone", from: time + 1, until: move.until && move.until >= now ? move.until : undefined },
  ];
  if (now <= time) return { stage: "waiting", next, steps: [], wakeAt: time + 1 };

  const found = await findStep();
  if ("call" in found) return { stage: "ready", next, steps: [found] };
  if ("from" in found) {
    const { from, because } = found;
    const later = { what: `${move.what} (${because})`, who: "anyone", from };
    return { stage: "open", next: [later], steps: [], wakeAt: from };
  }

  const closeAt = found.unheard ? deadline + DAY : deadline;
  const close = { what: "close it as unanswered", who: "anyone", from: deadline };
  const warning = found.unheard && { unheard: found.reason };
  if (now >= closeAt)
    return { stage: "ready", next: [close], steps: [{ action: "close", call: resolveCall(asked) }], ...warning };
  if (found.forGood) {
    return { stage: "open", next: [{ ...close, what: `${close.what}: ${found.reason}` }], steps: [], wakeAt: deadline };
  }
  // A recovery leaves no log that a keeper sees, so look again: soon at first, and ever less often.
  const pause = Math.min(Math.max(Math.floor((now - time) / 2), 15), found.unheard ? 6 * HOUR : DAY);
  const recovery = { what: found.reason, who: "the oracle's operator" };
  return { stage: "open", next: [recovery, close], steps: [], wakeAt: Math.min(now + pause, closeAt), ...warning };
}
