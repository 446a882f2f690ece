import type { Hex } from "viem";
import { iOracleAdapterAbi, iUmaAdapterAbi } from "../../generated/abis.js";
import { DAY, outcomeAt } from "../../core/question.js";
import type { Asked, Call, Context, Move, Progress, Proposal, Step } from "../kit/definition.js";
import { bondsOf, nextLook, RESOLVERS, rewardsOf, type Outlook } from "./unsettled.js";
import { tryCall } from "./refusal.js";
import {
  bondOf,
  canSettle,
  isLive,
  isVoid,
  readState,
  type Attempt,
  type Oracle,
  type RequestState,
} from "./request-state.js";
import { answerFor } from "./terms.js";

const VOTE_PATIENCE = 30 * DAY;
/** In the Solidity `Standing`. */
const DECIDED = 3;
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
  const found = await readState(context, uma, asked);
  const { attempts, ledger, terms } = found;
  if (asked.outcome !== "pending") {
    const bonds = await Promise.all(attempts.map((attempt) => bondsOf(context, found, attempt)));
    return merge([...(await rewardsOf(context, found)), ...bonds]);
  }

  const standing = attempts.slice(ledger.head);
  const others = attempts.filter((_, index) => index !== ledger.head);
  const newest = standing.at(-1);
  const [bond, ...outlooks] = await Promise.all([
    newest?.proposal ? newest.bond : bondOf(context, found),
    outlookOf(context, uma, found),
    ...others.map((attempt) => bondsOf(context, found, attempt)),
  ]);
  const proposals = standing.flatMap(({ key, proposal, disputed }): Proposal[] => {
    if (!proposal) return [];
    const answer = answerFor(terms, proposal.value, found.firstRelease);
    return [{ key, answer, payee: proposal.payee, expiresAt: proposal.expiresAt, disputed }];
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

  const { expiresAt } = head.proposal;
  const outlook = isVoid(found, head)
    ? await pastVoid(context, uma, found, head, expiresAt)
    : ((await dueStep(context, uma, found)) ?? underWay(context, uma, found, expiresAt));
  // Whatever else is due, a watcher must see this.
  const live = found.attempts.slice(ledger.head).find((attempt) => isLive(attempt, context.now));
  if (!live?.proposal) return outlook;
  const until = live.proposal.expiresAt;
  const dispute: Move =
    context.now < until
      ? { what: "dispute the proposal", who: BONDED, until }
      : { what: "dispute the proposal, until the oracle settles it", who: BONDED };
  return { ...outlook, next: [dispute, ...(outlook.next ?? [])] };
}

/** The question is as open as it was. Only a new request waits for the proposal to expire. */
async function pastVoid(
  context: Context,
  uma: Oracle,
  found: RequestState,
  head: Attempt,
  expiresAt: number,
): Promise<Outlook> {
  const open = await idle(context, uma, found, head);
  if (open.stage === "ready") return open;
  if (context.now < expiresAt) return { ...open, wakeAt: Math.min(open.wakeAt ?? expiresAt, expiresAt) };
  return ready("reopen", "reopen it, as the proposal gives no answer", resolveCall(found, uma));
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
  const publish = { what: "publish it, so that it can be answered at UMA", who: "anyone" };
  return { ...open, next: [publish, propose, close], steps: [{ action: "publish", call }] };
}

/** The step that ends the oldest standing attempt, with or without an answer, if `resolve` would now do that. */
export async function dueStep(context: Context, uma: Oracle, found: RequestState): Promise<Outlook | undefined> {
  const { ledger, adapter, question } = found;
  const head = found.attempts[ledger.head];
  if (!head || !(await hasEnded(context, found, head))) return undefined;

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

async function hasEnded(context: Context, found: RequestState, head: Attempt): Promise<boolean> {
  const { ledger, terms, adapter, question, firstRelease } = found;
  if (!head.proposal) return false;
  if (head.settled || context.now >= head.proposal.expiresAt + VOTE_PATIENCE) return true;
  if (!head.disputed) return !isLive(head, context.now);
  if (head.discarded || (terms.reopenOnDispute && !ledger.disputedBefore)) return true;
  if (firstRelease) return canSettle(context, head);
  // The adapter also gives up on a vote that has ended and whose winner cannot be paid.
  const args = [question, head.proof] as const;
  const lookUp = { address: adapter, abi: iUmaAdapterAbi, functionName: "standingOf", args };
  return Number(await tryCall(context.client, lookUp)) === DECIDED;
}

function underWay({ now }: Context, uma: Oracle, found: RequestState, expiresAt: number): Outlook {
  const standing = found.attempts.slice(found.ledger.head);
  const watch = standing.map(({ signal }) => signal);
  const setAsideAt = expiresAt + VOTE_PATIENCE;
  const [head] = standing;
  if (head?.managed && !head.disputed) {
    const next = [
      { what: "settle it at the oracle", who: RESOLVERS, from: expiresAt },
      { what: "set the proposal aside and reopen it", who: "anyone", from: setAsideAt },
    ];
    return { stage: "proposed", next, watch, wakeAt: setAsideAt };
  }
  if (!head?.disputed) {
    return {
      stage: "proposed",
      next: [{ what: "settle it", who: "anyone", from: expiresAt }],
      watch,
      wakeAt: expiresAt,
    };
  }

  const hasRoom = uma.takesRivals && standing.length < 3 && standing.every(({ disputed }) => disputed);
  const next = [
    {
      what: "vote on the dispute",
      who: found.terms.escalationManager ? "UMA's voters, or the escalation manager" : "UMA's voters",
    },
    ...(head.managed ? [{ what: "settle it at the oracle, after the vote", who: RESOLVERS }] : []),
    ...(hasRoom ? [{ what: "propose another answer, to count if the disputed one falls", who: BONDED }] : []),
    { what: "set the dispute aside and reopen it", who: "anyone", from: setAsideAt },
  ];
  const wakeAt = Math.min(setAsideAt, nextLook(now, found, expiresAt));
  return { stage: standing.some((attempt) => isLive(attempt, now)) ? "proposed" : "disputed", next, watch, wakeAt };
}
