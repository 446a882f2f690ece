import { encodePacked, keccak256, zeroAddress, type Hex } from "viem";
import { formatAmount } from "../../core/format.js";
import { unitFor } from "../../core/networks/names.js";
import { DAY, HOUR, outcomeAt, type QuestionRef } from "../../core/question.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { readAnswer } from "../kit/answer.js";
import type { Asked, Context, Move, Progress, Resolver, Step } from "../kit/definition.js";
import { resolveCall } from "../kit/prices/progress.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { tryArbitrator } from "./arbitrator.js";
import { payoutsOf } from "./payouts.js";
import { readStakes, readState, type StakingState } from "./state.js";
import { sizeOf } from "./terms.js";
import { takesStakes } from "./token.js";

const ARBITRATOR_PATIENCE = 120 * DAY;
const STAKERS = "anyone who stakes";
const PROPOSE: Move = { what: "propose an answer", who: STAKERS };
const CLOSE: Move = { what: "close it as unanswered", who: "anyone" };

const ready = (asked: Asked, action: Step["action"], what: string): Progress => ({
  stage: "ready",
  next: [{ what, who: "anyone" }],
  steps: [{ action, call: resolveCall(asked) }],
});

/** Mirrors `StakingAdapter`. Once the arbitrator has the question, it stands where it does there. */
export async function stakingProgress(context: Context, asked: Asked, arbitrator?: Resolver): Promise<Progress> {
  const state = await readState(context, asked);
  const { attempt, terms, rounds, phase, reward, validity } = state;
  if (attempt) return arbitrated(context, asked, state, attempt, arbitrator);
  if (asked.outcome !== "pending") return payoutsOf(context, asked, state);

  const stakes = { token: terms.token, bond: sizeOf(terms, phase === "escalated" ? rounds - 1 : rounds), reward };
  const progress = await (rounds === 0 ? unanswered : phase === "escalated" ? escalated : staked)(
    context,
    asked,
    state,
  );
  const bond = formatAmount(validity, unitFor(context.network, terms.token));
  const forfeit = validity > 0n ? [{ what: `win the validity bond of ${bond}, if it is ambiguous`, who: STAKERS }] : [];
  const isSound = phase === "escalated" || (await unlessRefused(tryArbitrator(context, asked.question, terms)));
  const veto = isSound ? [] : [{ what: "void it at no cost, as its arbitrator refuses its terms", who: STAKERS }];
  return { ...progress, next: [...progress.next, ...forfeit, ...veto], stakes };
}

async function unanswered({ client, now }: Context, asked: Asked, state: StakingState): Promise<Progress> {
  const { time, deadline } = asked.question;
  if (now <= time) return { stage: "waiting", next: [{ ...PROPOSE, from: time + 1 }], steps: [], wakeAt: time + 1 };

  const { priors } = state.terms;
  if (priors.length > 0 && !state.turnSeen) {
    const answer = { abi: iOracleAdapterAbi, functionName: "answerOf" } as const;
    const reads = priors.map(({ adapter, id }) => client.readContract({ ...answer, address: adapter, args: [id] }));
    const outcomes = (await Promise.all(reads)).map(([outcome]) => outcomeAt(outcome));
    if (outcomes.some((outcome) => outcome !== "pending" && outcome !== "unanswered")) {
      return ready(asked, "close", "close it and free its reward, as an earlier source has answered");
    }
    const watch = priors.filter((_, i) => outcomes[i] === "pending").map(({ id }) => id);
    const later = { ...PROPOSE, what: "propose an answer, if every earlier source fails" };
    if (watch.length > 0) return { stage: "queued", next: [later], steps: [], watch };
    const { next, steps } = ready(asked, "record", "record that its turn has come");
    return { stage: "open", next: [PROPOSE, ...next], steps };
  }

  const from = Math.max(deadline, state.until);
  if (now >= from) return { ...ready(asked, "close", CLOSE.what), next: [CLOSE, PROPOSE] };
  return { stage: "open", next: [PROPOSE, { ...CLOSE, from }], steps: [], wakeAt: from };
}

/** Tells one round's answer from another's. */
export const keyOf = ({ id }: QuestionRef, rounds: number): Hex =>
  keccak256(encodePacked(["bytes32", "uint8"], [id, rounds]));

async function staked({ client, now }: Context, asked: Asked, state: StakingState): Promise<Progress> {
  const { terms, rounds, answer, until } = state;
  if (state.phase === "staking" && now < until) {
    const filler = state.proposer ? undefined : (await readStakes(client, asked, state)).findLast(isLast(rounds));
    const payee = state.proposer ?? filler?.staker ?? zeroAddress;
    const goesOn = sizeOf(terms, rounds) >= terms.escalateAt ? ", which goes to the arbitrator" : "";
    return {
      stage: "proposed",
      next: [
        { what: `dispute it: fill round ${rounds + 1} on another answer${goesOn}`, who: STAKERS, until },
        { what: "settle it", who: "anyone", from: until },
      ],
      steps: [],
      wakeAt: until,
      proposals: [{ key: keyOf(asked, rounds), answer, payee, expiresAt: until, disputed: false }],
    };
  }

  const works = await takesStakes(client, terms.token, asked.adapter);
  if (state.phase === "staking") {
    return works ? ready(asked, "settle", "settle it") : ready(asked, "record", "record that the token is frozen");
  }
  if (works) return ready(asked, "reopen", "start the time to dispute again, as the token works");
  return waitToClose(asked, now, Math.max(asked.question.deadline, until), "let the adapter take stakes", "the token");
}

const isLast =
  (rounds: number) =>
  (stake: { round: number; isLocked: boolean; isValidityBond: boolean }): boolean =>
    stake.isLocked && !stake.isValidityBond && stake.round === rounds - 1;

async function escalated(context: Context, asked: Asked, { terms, until }: StakingState): Promise<Progress> {
  if (await unlessRefused(tryArbitrator(context, asked.question, terms))) {
    return ready(asked, "record", "hand it to the arbitrator");
  }
  return waitToClose(asked, context.now, until, "take the question, which it refuses now", "the arbitrator");
}

/** A recovery leaves no log that a keeper sees, so it looks again. */
function waitToClose(asked: Asked, now: number, from: number, what: string, who: string): Progress {
  if (now >= from) return ready(asked, "close", "close it as unanswered, and return every stake");
  return {
    stage: "disputed",
    next: [
      { what, who },
      { ...CLOSE, from },
    ],
    steps: [],
    wakeAt: Math.min(from, now + 6 * HOUR),
  };
}

async function arbitrated(
  context: Context,
  asked: Asked,
  state: StakingState,
  attempt: QuestionRef,
  arbitrator?: Resolver,
): Promise<Progress> {
  const { client, now } = context;
  // An arbitrator that is not on record may be anything, and must not keep the question from being read.
  const answer = await unlessRefused(readAnswer(client, attempt));
  const unknown: Progress = { stage: "disputed", next: [{ what: "answer it", who: attempt.adapter }], steps: [] };
  // With its parent, the validators find the markets that rest on it.
  const there =
    answer && arbitrator
      ? await arbitrator.progress(context, { ...answer, parent: asked.parent ?? asked })
      : { ...unknown, wakeAt: now + DAY };
  const watch = [attempt.id, ...(there.watch ?? [])];

  if (asked.outcome !== "pending") {
    const own = await payoutsOf(context, asked, state);
    const steps = [...own.steps, ...there.steps];
    if (!arbitrator) return { ...own, attempt };
    const wakeAt = Math.min(own.wakeAt ?? Infinity, there.wakeAt ?? Infinity);
    const waits = answer?.outcome === "pending" || there.watch;
    return { ...own, steps, attempt, ...(wakeAt < Infinity && { wakeAt }), ...(waits && { watch }) };
  }
  if (answer && answer.outcome !== "pending") {
    const action = answer.outcome === "unanswered" ? "close" : "settle";
    return { ...ready(asked, action, `record the arbitrator's outcome, ${answer.outcome}`), attempt };
  }
  const from = attempt.question.deadline + ARBITRATOR_PATIENCE;
  if (now >= from && !there.steps.some(({ action }) => action === "settle")) {
    return { ...ready(asked, "close", "give up on the arbitrator, and return every stake"), attempt };
  }
  return { ...there, attempt, watch, wakeAt: Math.min(there.wakeAt ?? from, Math.max(from, now + 1)) };
}
