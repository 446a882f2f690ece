import { iOracleAdapterAbi } from "../../generated/abis.js";
import { OUTCOMES, outcomeAt } from "../../core/question.js";
import type { Asked, Call, Context, Move, Progress, Proposal, Step } from "../kit/definition.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { adapterOn, tallyOn } from "./contracts.js";
import { dueLinks } from "./links.js";
import { DISPUTE_WINDOW, readBallots, readPoll, type Poll } from "./poll.js";
import { decodeTerms } from "./terms.js";

/** Few enough for one transaction, though each may have other votes to settle. */
const SETTLED_AT_ONCE = 10;

const ATTEST = { what: "attest yes or no", who: "validators who were bonded at the question's time" };

const resolveCall = ({ network }: Context, { question }: Asked): Call => ({
  ...adapterOn(network),
  functionName: "resolve",
  args: [question, "0x"],
});

const ready = (what: string, step: Step): Progress => ({
  stage: "ready",
  next: [{ what, who: "anyone" }],
  steps: [step],
});

export async function progress(context: Context, asked: Asked): Promise<Progress> {
  const poll = await readPoll(context, asked.id);
  const attestations = poll.voters;
  if (asked.outcome === "pending") return { ...(await pending(context, asked, poll)), attestations };
  return { stage: "final", next: [], steps: await slashesDue(context, asked, poll), attestations };
}

async function pending(context: Context, asked: Asked, poll: Poll): Promise<Progress> {
  const { network, now } = context;
  const { phase, outcome, at } = poll;
  const from = asked.question.time + 1;
  if (now < from) {
    const next = phase === "queued" ? { what: "wait for the sources before it", who: "everyone" } : ATTEST;
    return { stage: "waiting", next: [{ ...next, from, until: at || undefined }], steps: [], wakeAt: from };
  }
  if (phase === "queued") return queued(context, asked);
  if (phase === "decided") {
    const action = outcome === "unanswered" ? "close" : "settle";
    return ready(`record the outcome, ${outcome}`, { action, call: resolveCall(context, asked) });
  }

  const links = await dueLinks(context, asked);
  const link: Move[] = links.length > 0 ? [{ what: "count its market's volume", who: "anyone", until: at }] : [];
  const { stage, move } = {
    voting: { stage: "open", move: ATTEST },
    proposed: { stage: "proposed", move: { what: `dispute the proposed ${outcome}`, who: "any validator" } },
    escalated: { stage: "disputed", move: { what: "rule", who: `the council, ${poll.rules.council}` } },
  }[phase] as { stage: Progress["stage"]; move: Move };
  return {
    stage,
    next: [{ ...move, until: at }, ...link],
    steps: links.map((call) => ({ action: "record", call })),
    // The chain may have moved on since `now` was read.
    wakeAt: Math.max(at, now + 1),
    proposals: proposalsOf(context, asked, poll),
    stakes: { token: vlrOn(network).address, bond: poll.rules.disputeBond, reward: 0n },
  };
}

/** The validators propose as a body, for which the tally stands. Nobody is paid for it. */
function proposalsOf({ network }: Context, { id }: Asked, { outcome, closesAt, disputed }: Poll): Proposal[] {
  if (outcome !== "yes" && outcome !== "no") return [];
  return [
    { key: id, answer: outcome, payee: tallyOn(network).address, expiresAt: closesAt + DISPUTE_WINDOW, disputed },
  ];
}

async function queued(context: Context, asked: Asked): Promise<Progress> {
  const { priors } = decodeTerms(asked.question.terms);
  const outcomes = await Promise.all(
    priors.map(async ({ adapter, id }) => {
      const answer = { address: adapter, abi: iOracleAdapterAbi, functionName: "answerOf", args: [id] } as const;
      return outcomeAt((await context.client.readContract(answer))[0]);
    }),
  );
  const call = resolveCall(context, asked);
  if (outcomes.some((outcome) => outcome !== "pending" && outcome !== "unanswered")) {
    return ready("close it, since an earlier source has answered", { action: "close", call });
  }
  const watch = priors.filter((_prior, i) => outcomes[i] === "pending").map(({ id }) => id);
  if (watch.length === 0) return ready("open the evidence window", { action: "publish", call });
  return { stage: "queued", next: [{ what: "resolve the sources before it", who: "anyone" }], steps: [], watch };
}

/** Those who were right settle with their next vote. Those who were wrong may never come back. */
async function slashesDue(context: Context, { id, outcome }: Asked, poll: Poll): Promise<Step[]> {
  if (outcome !== "yes" && outcome !== "no") return [];
  const wrong = (await readBallots(context, id, poll))
    .filter(({ vote, settled }) => !settled && vote !== OUTCOMES.indexOf(outcome))
    .slice(0, SETTLED_AT_ONCE)
    .map(({ validator }) => validator);
  if (wrong.length === 0) return [];
  return [{ action: "release", call: { ...tallyOn(context.network), functionName: "settleMany", args: [wrong] } }];
}
