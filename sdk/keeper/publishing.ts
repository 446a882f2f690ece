import type { Context, Progress } from "../../adapters/kit/definition.js";
import { isPublishing, isSettling, neededFrom, publishLater } from "../oracle/publishing.js";
import { readAnswer } from "../oracle/questions.js";
import { flatten, readStatus, type Status } from "../oracle/status.js";
import { isAbandoned, type QuestionIndex, type Entry } from "./question-index.js";
import { isEndpointFault } from "../../core/rpc/failures.js";

/** Puts off publishing a source until some question that it serves needs its answer. */
export async function deferPublishing(
  questions: QuestionIndex,
  context: Context,
  entry: Entry,
  progress: Progress,
): Promise<Progress> {
  if (!progress.steps.some(isPublishing)) return progress;
  if (entry.isAttempt) return publishLater(progress, Infinity);
  const purposes = questions.purposesOf(entry).filter((purpose) => !isAbandoned(purpose));
  if (purposes.includes(entry)) return progress;

  let roots: Status[];
  try {
    const read = async (root: Entry): Promise<Status> => readStatus(context, await readAnswer(context.client, root));
    roots = await Promise.all(purposes.map(read));
  } catch (error) {
    if (isEndpointFault(error)) throw error;
    // A source that cannot be read is all the more reason to ask this one.
    return progress;
  }

  const others = (root: Status): Status[] =>
    flatten(root).filter(({ id, outcome }) => id !== entry.id && outcome === "pending");
  /** Its step may decide the question, and this keeper is about to send it. */
  const goesFirst = ({ id, steps }: Status): boolean => {
    const other = questions.entries.get(id);
    return steps.some(isSettling) && questions.inShard(id) && other !== undefined && !other.refused && !other.holds;
  };
  const from = Math.min(
    ...roots.map((root) => Math.max(neededFrom(root, entry.id), others(root).some(goesFirst) ? context.now + 1 : 0)),
  );
  if (from <= context.now) return progress;
  const watch = from === Infinity ? [] : roots.flatMap(others).map(({ id }) => id);
  return { ...publishLater(progress, from), watch: [...(progress.watch ?? []), ...watch] };
}
