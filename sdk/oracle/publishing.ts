// A request cannot be taken back from UMA, nor its reward. So a source is published only if its answer can matter.
import type { Hex } from "viem";
import { quorum, tally } from "../../adapters/composite/index.js";
import { HOUR } from "../../core/question.js";
import type { Progress, Step } from "../../adapters/kit/definition.js";
import { flatten, type Status } from "./status.js";

/** How long after the question's time a quorum's quick sources, its price feeds, get to decide it by themselves. */
const HEAD_START = HOUR;

export const isPublishing = ({ action }: Step): boolean => action === "publish";

/** A step that may bring an answer nearer, without asking anyone for one. */
export const isSettling = (step: Step): boolean => !isPublishing(step) && step.action !== "release";

const answersBy = (source: Status, time: number): boolean =>
  flatten(source).some(({ steps, wakeAt = Infinity }) => wakeAt <= time || steps.some(isSettling));

/** From when a question needs its source `id`, at any depth, to be published. Infinity once it is decided without it. */
export function neededFrom(status: Status, id: Hex): number {
  const { backend, question, outcome, steps, children, now } = status;
  const branch = children.find((child) => flatten(child).some((source) => source.id === id));
  if (!branch) return 0;
  // A composite has a step only once its sources have decided it.
  if (outcome !== "pending" || steps.length > 0) return Infinity;

  const until = question.time + HEAD_START;
  const quick = children.filter(
    (child) => child !== branch && (child.outcome !== "pending" || answersBy(child, until)),
  );
  const outcomes = quick.map((child) => child.outcome);
  const waits = backend === quorum.backend && now < until && tally(question, outcomes) !== "unanswered";
  return Math.max(waits ? until : 0, neededFrom(branch, id));
}

/** Takes out the step that publishes, and wakes at `from` at the latest. */
export function publishLater<progress extends Pick<Progress, "steps" | "wakeAt">>(
  progress: progress,
  from: number,
): progress {
  const wakeAt = Math.min(progress.wakeAt ?? Infinity, from);
  const steps = progress.steps.filter((step) => !isPublishing(step));
  return { ...progress, steps, wakeAt: wakeAt === Infinity ? undefined : wakeAt };
}

/** A question's status, less the steps that would publish a source which it does not need now. */
export function withNeededSteps(root: Status, status = root): Status {
  const from = status.steps.some(isPublishing) ? neededFrom(root, status.id) : 0;
  const children = status.children.map((child) => withNeededSteps(root, child));
  return { ...(from > status.now ? publishLater(status, from) : status), children };
}

/** The status of a rejected claim's question. Nobody needs its answer, and its reward comes back if it is only closed. */
export const unpublished = (status: Status): Status => ({
  ...publishLater(status, Infinity),
  next: status.next.filter(({ what }) => !what.startsWith("publish")),
  children: status.children.map(unpublished),
});
