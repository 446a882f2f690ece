import { concat, numberToHex, type Address, type Hex, type PublicClient } from "viem";
import { formatTime } from "../../core/format.js";
import { DAY } from "../../core/question.js";
import type { Asked, Definition, Context, Move, Progress, Step } from "../kit/definition.js";
import { resolveCall, tryResolve } from "../kit/prices/progress.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { describe } from "./describe.js";
import { findProof, LATE_ROUND_WAIT, sequencerOf } from "./proof.js";
import { reverts } from "./reverts.js";
import { FeedReader } from "./rounds.js";
import { decodeTouch, encodeTouch, type ChainlinkTerms } from "./terms.js";
import { touchesIn } from "./touch-search.js";

const LOOK_EVERY = 300;
/** What is read again at the next look, for the sake of late rounds and reorgs. */
const OVERLAP = 2 * LATE_ROUND_WAIT;
/** How long past the deadline a search that fails is tried again. Rounds that nobody can read prove no touch. */
const SEARCH_PATIENCE = 7 * DAY;

/** For each client, the moment up to which it has found no touch on a question. It only ever saves requests. */
const searched = new WeakMap<PublicClient, Map<Hex, number>>();

type Found = { step: Step } | { from: number } | undefined;

async function proveAt(context: Context, asked: Asked, sequencer: Address | undefined, moment: number): Promise<Found> {
  const { data, restsOnAbsence } = await findProof(
    context.client,
    sequencer,
    decodeTouch(asked.question.terms),
    moment,
  );
  const proof = concat([numberToHex(moment, { size: 5 }), data]);
  const from = moment + LATE_ROUND_WAIT;
  const outcome = restsOnAbsence && context.now < from ? undefined : await tryResolve(context, asked, proof);
  if (outcome) return { step: { action: "settle", call: resolveCall(asked, proof) } };
  return context.now < from ? { from } : undefined;
}

/** The first touch that the adapter takes. From the deadline on, if there is none, the price at the end. */
async function search(context: Context, asked: Asked): Promise<Found> {
  const { client, now } = context;
  const { id, adapter, question } = asked;
  const terms = decodeTouch(question.terms);
  const isDue = now >= question.deadline;
  const marks = searched.get(client) ?? new Map<Hex, number>();
  searched.set(client, marks);
  // NO is for good, so the whole period is read once more before it.
  const mark = marks.get(id) ?? Infinity;
  const from = !isDue && mark <= now ? Math.max(mark, terms.startsAt) : terms.startsAt;

  const sequencer = await sequencerOf(client, adapter);
  for await (const moment of touchesIn({ client, adapter, sequencer }, terms, from, Math.min(now, question.time))) {
    const found = await proveAt(context, asked, sequencer, moment);
    if (found) return found;
  }
  marks.set(id, Math.min(now - OVERLAP, question.time));
  return isDue ? proveAt(context, asked, sequencer, question.time) : undefined;
}

/** A live feed is looked at every few minutes, and one that has fallen silent ever less often. */
async function pauseFor({ client, now }: Context, { legs }: ChainlinkTerms): Promise<number> {
  const silences = await Promise.all(
    legs.map(async ({ feed, maxAge }) => {
      const latest = await unlessRefused(new FeedReader(client, feed).latest());
      return latest ? now - Number(latest.time) - maxAge : 0;
    }),
  );
  return Math.min(Math.max(LOOK_EVERY, ...silences), DAY);
}

async function progress(context: Context, asked: Asked): Promise<Progress> {
  const { client, now } = context;
  if (asked.outcome !== "pending") {
    searched.get(client)?.delete(asked.id);
    return { stage: "final", next: [], steps: [] };
  }
  const { time, deadline } = asked.question;
  const terms = decodeTouch(asked.question.terms);
  const prove: Move = { what: "prove that the price met the condition", who: "anyone", from: terms.startsAt + 1 };
  const end: Move = { what: "settle it as no, if it never did", who: "anyone", from: deadline };
  const next = [prove, end];
  if (now <= terms.startsAt) return { stage: "waiting", next, steps: [], wakeAt: terms.startsAt + 1 };

  const result = await unlessRefused(search(context, asked).then((found) => ({ found })));
  const found = result?.found;
  if (found && "step" in found) return { stage: "ready", next, steps: [found.step] };
  if (found) return { stage: "open", next: [{ ...prove, from: found.from }, end], steps: [], wakeAt: found.from };
  // A feed that cannot be read at all is closed as unanswered. But NO must not rest on a search that broke off.
  const patientUntil = deadline + SEARCH_PATIENCE;
  if (!result && now >= deadline && now < patientUntil && (await tryResolve(context, asked)) !== "unanswered") {
    const again = { ...prove, what: "search the feed's rounds for a touch, as this endpoint could not read them all" };
    const moves = [again, { ...end, from: patientUntil }];
    return { stage: "open", next: moves, steps: [], unheard: again.what, wakeAt: now + LOOK_EVERY };
  }
  if (now >= deadline) return { stage: "ready", next: [end], steps: [{ action: "close", call: resolveCall(asked) }] };

  const lastLook = time + LATE_ROUND_WAIT;
  const wakeAt = now >= lastLook ? deadline : Math.min(now + (await pauseFor(context, terms)), lastLook);
  return { stage: "open", next, steps: [], wakeAt };
}

export const touch: NonNullable<Definition<string, never, ChainlinkTerms>["touch"]> = {
  backend: "chainlink-touch",
  contract: "ChainlinkTouchAdapter",
  reverts,
  encode: encodeTouch,
  answersEarly: () => true,
  describe: (network, terms) =>
    `${describe(network, terms)}, at any moment from ${formatTime(decodeTouch(terms).startsAt)}`,
  progress,
};
