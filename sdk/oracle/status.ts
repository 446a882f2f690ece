import type { Address } from "viem";
import type { Asked, Context, Move, Progress, Proposal, Stage, Step } from "../../adapters/kit/definition.js";
import type { QuestionRef } from "../../core/question.js";
import type { Clarification } from "./clarifications.js";
import { choicesOf } from "./leaves.js";
import { plainProgress } from "./plain-adapter.js";
import { resolverAt } from "./resolvers.js";
import { readAnswer } from "./questions.js";

/** Where a question stands, what comes next, and who may do it and when. */
export interface Status extends Asked {
  /** `unknown` on an adapter whose backend is not loaded. */
  backend: string;
  stage: Stage;
  next: Move[];
  /** What is due now on this question itself. Its sources have their own. */
  steps: Step[];
  /** When time alone can next make a step due. */
  wakeAt?: number;
  proposals: Proposal[];
  stakes?: Progress["stakes"];
  attestations?: number;
  /** For a question that people may answer early: what is put to its source now. */
  attempt?: QuestionRef;
  /** The names that people choose from. As an answer or a value, the first is 1e18, the second 2e18, and so on. */
  outcomes?: string[];
  /** Those whose clarifications voters are told to heed, and what they have posted. Given on the outermost question. */
  clarifiers?: Address[];
  clarifications?: Clarification[];
  /** The sources of a fallback, quorum or comparison, in order. */
  children: Status[];
  /** The chain's time when this was read. */
  now: number;
}

/** From the stage that most needs someone's attention to the one that least does. */
const URGENCY: readonly Stage[] = ["ready", "proposed", "disputed", "open", "queued"];

export async function readStatus(context: Context, asked: Asked): Promise<Status> {
  const { client, network, now } = context;
  const resolver = resolverAt(network, asked.adapter);
  const [{ stage, next, steps, wakeAt, proposals = [], stakes, attestations, attempt }, children] = await Promise.all([
    resolver?.progress(context, asked) ?? plainProgress(context, asked),
    Promise.all(
      (resolver?.children?.(network, asked) ?? []).map(async (ref) =>
        readStatus(context, await readAnswer(client, ref)),
      ),
    ),
  ]);
  const outcomes = choicesOf(network, asked);
  const status = {
    ...asked,
    backend: resolver?.backend ?? "unknown",
    stage,
    next,
    steps,
    wakeAt,
    proposals,
    stakes,
    attestations,
    ...(attempt && { attempt }),
    ...(outcomes && { outcomes }),
    children,
    now,
  };
  if (stage !== "open" || children.length === 0) return status;

  // An undecided fallback or quorum stands where its sources do.
  const pending = children.filter(({ outcome }) => outcome === "pending");
  return {
    ...status,
    stage: URGENCY.find((urgent) => pending.some((child) => child.stage === urgent)) ?? stage,
    next: pending.flatMap((child) => child.next.map((move) => ({ ...move, what: `${child.backend}: ${move.what}` }))),
  };
}

/** A question's sources at every level, each before its parent, and then the question itself. */
export const flatten = (status: Status): Status[] => [...status.children.flatMap(flatten), status];
