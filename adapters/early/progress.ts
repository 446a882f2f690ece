import { zeroAddress } from "viem";
import { DAY, MIN_WINDOW } from "../../core/question.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import type { Asked, Context, Move, Progress, Resolver, Step } from "../kit/definition.js";
import { resolveCall } from "../kit/prices/progress.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { earlyAt, readBond, readEarlyState, type EarlyState } from "./state.js";
import { decodeEarly } from "./terms.js";

const SPONSORS_A_PAGE = 256;
const RELEASED_AT_ONCE = 8;

/** Mirrors `EarlyAdapter`. While an attempt can count, the question stands where that does at `source`. */
export async function earlyProgress(context: Context, asked: Asked, source: Resolver | undefined): Promise<Progress> {
  const state = await readEarlyState(context, asked);
  const { attempt, isLast, hasFallen } = state;
  const own = (action: Step["action"], what: string): Pick<Progress, "stage" | "next" | "steps"> => ({
    stage: "ready",
    next: [{ what, who: "anyone" }],
    steps: [{ action, call: resolveCall(asked) }],
  });
  if (!attempt) return asked.outcome === "pending" ? idle(context, asked, state) : settled(context, asked, state);
  if (hasFallen) return own("reopen", "drop the early attempt, which has failed");

  const there = (await source?.progress(context, attempt)) ?? { stage: "open", next: [], steps: [] };
  const releases = await releaseSteps(context, asked, state);
  const progress = { ...there, steps: [...releases, ...there.steps], attempt: refTo(attempt) };
  if (asked.outcome !== "pending") return progress;

  const { outcome } = attempt;
  if (outcome === "pending") {
    // Until the last attempt, the reward is held here.
    const stakes = there.stakes && !isLast ? { ...there.stakes, reward: state.reward } : there.stakes;
    return { ...progress, stakes, watch: [attempt.id, ...(there.watch ?? [])] };
  }
  if (!isLast && outcome !== "yes") return { ...progress, ...own("reopen", `drop the early attempt: ${outcome}`) };
  return { ...progress, ...own(outcome === "unanswered" ? "close" : "settle", `record the outcome, ${outcome}`) };
}

const refTo = ({ id, adapter, question }: Asked): Progress["attempt"] => ({ id, adapter, question });

async function settled(context: Context, asked: Asked, state: EarlyState): Promise<Progress> {
  return { stage: "final", next: [], steps: await releaseSteps(context, asked, state) };
}

async function idle({ client, now }: Context, asked: Asked, { reward }: EarlyState): Promise<Progress> {
  const { time, deadline } = asked.question;
  const { source, startsAt, terms } = decodeEarly(asked.question.terms);
  const { token, amount: bond } = await readBond(client, asked);
  const stakes = { token, bond, reward };
  const begin: Move = { what: "put it to its source, for any answer", who: "anyone", from: time + 1 };
  if (now <= time) {
    const who = "anyone who posts the bond";
    const early = { what: "propose YES, once it is true", who, from: startsAt + 1, until: time + 1 };
    return { stage: "open", next: [early, begin], steps: [], wakeAt: time + 1, stakes };
  }

  const last = { time: now, deadline: Math.max(now + MIN_WINDOW, deadline), terms };
  const ask = { address: source, abi: iOracleAdapterAbi, functionName: "ask", args: [last] } as const;
  const call = resolveCall(asked);
  if (await unlessRefused(client.simulateContract(ask))) {
    return { stage: "ready", next: [begin], steps: [{ action: "record", call }], stakes };
  }
  const close = { what: "close it as unanswered, as its source refuses it", who: "anyone", from: deadline };
  if (now >= deadline) return { stage: "ready", next: [close], steps: [{ action: "close", call }], stakes };
  return { stage: "open", next: [close], steps: [], wakeAt: Math.min(now + DAY, deadline), stakes };
}

/** Moves on the rewards that did not go with the last attempt. */
async function releaseSteps({ client }: Context, asked: Asked, { isLast, sponsors }: EarlyState): Promise<Step[]> {
  if (asked.outcome === "pending" && !isLast) return [];
  for (let start = 0; start < sponsors; start += SPONSORS_A_PAGE) {
    const args = [asked.id, BigInt(start), BigInt(Math.min(SPONSORS_A_PAGE, sponsors - start))] as const;
    const page = await client.readContract({ ...earlyAt(asked), functionName: "sponsorsOf", args });
    const held = page.flatMap((refundTo, i) => (refundTo === zeroAddress ? [] : [BigInt(start + i)]));
    if (held.length === 0) continue;
    const indexes = held.slice(0, RELEASED_AT_ONCE);
    const call = { ...earlyAt(asked), functionName: "release", args: [asked.question, indexes] } as const;
    // The token may refuse to move them, which must not hold up the answer.
    return (await unlessRefused(client.simulateContract(call))) ? [{ action: "release", call }] : [];
  }
  return [];
}
