import type { Hex } from "viem";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { DAY, outcomeAt } from "../../core/question.js";
import type { Asked, Call, Context, Move, Progress, Proposal, Step } from "../kit/definition.js";
import { bondsOf, nextLook, rewardsOf, type Outlook } from "./unsettled.js";
import { tryCall } from "./refusal.js";
import { bondOf, canSettle, isLive, state, type Attempt, type Oracle, type RequestState } from "./request-state.js";
import { answerFor } from "./terms.js";

const VOTE_PATIENCE = 30 * DAY;
const BONDED = "anyone who posts the bond";

export const resolveCall = ({ adapter, question }: RequestState, uma: Oracle, proof: Hex = "0x"): Call => ({
  address: adapter,
  abi: uma.adapterAbi,
  functionName: "resolve",
  args: [question, proof],
});

const ready = (action: Step["action"], what: string, call: Call): Outlook => ({
  stage: "ready",
  next: [{ what, who: "anyone" }],
  steps: [{ action, call }],
});

/** Mirrors `BondedLifeCycle`, and asks the chain itself whatever cannot be read from it. */
export async function progressOf(context: Context, uma: Oracle, asked: Asked): Promise<Progress> {
  const found = await state(context, uma, asked);
  const { attempts, ledger, terms } = found;
  if (asked.outcome !== "pending") {
    const bonds = await Promise.all(attempts.map((attempt) => bondsOf(context, found, attempt)));
    return merge([...(await rewardsOf(context, found)), ...bonds]);
  }

  const standing = attempts.slice(ledger.head);
  const others = attempts.filter((_, index) => index !== ledger.head);
  const [bond, ...outlooks] = await Promise.all([
    standing.at(-1)?.bond ?? bondOf(context, found),
    outlookOf(context, uma, found),
    ...others.map((attempt) => bondsOf(context, found, attempt)),
  ]);
  const proposals = standing.flatMap(({ key, proposal, disputed }): Proposal[] => {
    if (!proposal) return [];
    return [
      { key, answer: answerFor(terms, proposal.value), payee: proposal.payee, expiresAt: proposal.expiresAt, disputed },
    ];
  });
  return { ...merge(outlooks), proposals, stakes: { token: terms.token, bond, reward: found.reward } };
}

function merge(outlooks: Outlook[]): Progress {
  const wakeAt = Math.min(...outlooks.map((outlook) => outlook.wakeAt ?? Infinity));
  const watch = [...new Set(outlooks.flatMap((outlook) => outlook.watch ?? []))];
  return {
    stage: outlooks[0]?.stage ?? "final",
    next: outlooks.flatMap((outlook) => outlook.next ?? []),
    steps: outlooks.flatMap((outlook) => outlook.steps ?? []),
    ...(wakeAt < Infinity && { wakeAt }),
    ...(watch.length > 0 && { watch }),
  };
}

async function outlookOf(context: Context, uma: Oracle, found: RequestState): Promise<Outlook> {
  const { question, ledger, terms } = found;
  if (context.now <= question.time) {
    const from = question.time + 1;
    return { stage: "waiting", next: [{ what: "propose an answer", who: BONDED, from }], wakeAt: from };
  }
  if (terms.priors.length > 0 && !ledger.turnSeen) return queued(context, uma, found);
  const head = found.attempts[ledger.head];
  if (!head?.proposal) return idle(context, uma, found, head);
  return (await dueStep(context, uma, found)) ?? underWay(context, uma, found, head.proposal.expiresAt);
}

async function queued({ client }: Context, uma: Oracle, found: RequestState): Promise<Outlook> {
  const priors = await Promise.all(
    found.terms.priors.map(async ({ adapter, id }) => {
      const [outcome] = await client.readContract({
        address: adapter,
        abi: iOracleAdapterAbi,
        functionName: "answerOf",
        args: [id],
      });
      return { id, outcome: outcomeAt(outcome) };
    }),
  );
  const call = resolveCall(found, uma);
  if (priors.some(({ outcome }) => outcome !== "pending" && outcome !== "unanswered")) {
    return ready("close", "close it and free its reward, as an earlier source has answered", call);
  }
  const watch = priors.filter(({ outcome }) => outcome === "pending").map(({ id }) => id);
  if (watch.length > 0) {
    return {
      stage: "queued",
      next: [{ what: "propose an answer, if every earlier source fails", who: BONDED }],
      watch,
    };
  }
  const next = [
    { what: "propose an answer", who: BONDED },
    { what: "record that its turn has come", who: "anyone" },
  ];
  return { stage: "open", next, steps: [{ action: "record", call }] };
}

async function idle({ client, now }: Context, uma: Oracle, found: RequestState, request?: Attempt): Promise<Outlook> {
  const closesAt = Math.max(found.question.deadline, found.ledger.openUntil);
  const propose: Move = { what: "propose an answer", who: BONDED };
  const close: Move = { what: "close it as unanswered", who: "anyone", from: closesAt };
  if (now >= closesAt) {
    return { stage: "ready", next: [close, propose], steps: [{ action: "close", call: resolveCall(found, uma) }] };
  }

  const open: Outlook = { stage: "open", next: [propose, close], wakeAt: closesAt, watch: request && [request.signal] };
  if (!uma.publishes || request) return open;
  const call = { address: found.adapter, abi: uma.adapterAbi, functionName: "publish", args: [found.question] };
  // UMA refuses it if it has delisted the token or the identifier since the question was asked, and may list it again.
  if ((await tryCall(client, call)) === undefined) return { ...open, wakeAt: Math.min(closesAt, now + DAY) };
  const publish = { what: "publish it for UMA's proposers", who: "anyone" };
  return { ...open, next: [publish, propose, close], steps: [{ action: "publish", call }] };
}

/** The step that ends the oldest standing attempt, with or without an answer, if `resolve` would now do that. */
export async function dueStep(context: Context, uma: Oracle, found: RequestState): Promise<Outlook | undefined> {
  const { ledger, terms, adapter, question } = found;
  const head = found.attempts[ledger.head];
  if (!head?.proposal || isLive(head, context.now)) return undefined;
  const waitsForVote =
    head.disputed &&
    !head.settled &&
    !head.discarded &&
    !(terms.reopenOnDispute && !ledger.disputedBefore) &&
    context.now < head.proposal.expiresAt + VOTE_PATIENCE;
  if (waitsForVote && !(await canSettle(context, head))) return undefined;

  const args = [question, head.proof] as const;
  const { result } = await context.client.simulateContract({
    address: adapter,
    abi: iOracleAdapterAbi,
    functionName: "resolve",
    args,
  });
  const outcome = outcomeAt(result);
  const call = resolveCall(found, uma, head.proof);
  return outcome === "pending"
    ? ready("reopen", "reopen it, as the proposal gives no answer", call)
    : ready("settle", `settle it as ${outcome}`, call);
}

function underWay({ now }: Context, uma: Oracle, found: RequestState, expiresAt: number): Outlook {
  const standing = found.attempts.slice(found.ledger.head);
  const watch = standing.map(({ signal }) => signal);
  const until = standing.find((attempt) => isLive(attempt, now))?.proposal?.expiresAt;
  const dispute: Move[] = until === undefined ? [] : [{ what: "dispute the proposal", who: BONDED, until }];
  if (!standing[0]?.disputed) {
    const next = [...dispute, { what: "settle it", who: "anyone", from: expiresAt }];
    return { stage: "proposed", next, watch, wakeAt: expiresAt };
  }

  const setAsideAt = expiresAt + VOTE_PATIENCE;
  const hasRoom = uma.takesRivals && standing.length < 3 && standing.every(({ disputed }) => disputed);
  const next = [
    ...dispute,
    {
      what: "vote on the dispute",
      who: found.terms.escalationManager ? "UMA's voters, or the escalation manager" : "UMA's voters",
    },
    ...(hasRoom ? [{ what: "propose another answer, to count if the disputed one falls", who: BONDED }] : []),
    { what: "set the dispute aside and reopen it", who: "anyone", from: setAsideAt },
  ];
  const wakeAt = Math.min(setAsideAt, nextLook(now, found, expiresAt));
  return { stage: until === undefined ? "disputed" : "proposed", next, watch, wakeAt };
}
