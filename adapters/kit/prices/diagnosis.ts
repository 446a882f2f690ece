import { formatDuration } from "../../../core/format.js";
import { warning, type Problem } from "../diagnosis.js";
import { defaultMaxAge } from "./feeds.js";

/** A warning only, since a quiet feed makes questions unanswered but is no reason not to deploy. */
export function staleness(age: number, heartbeat: number): Problem {
  if (age <= defaultMaxAge(heartbeat)) return undefined;
  return warning(
    `Its last price is ${formatDuration(age)} old, and one is expected every ${formatDuration(heartbeat)}.`,
    "Correct its heartbeat, or remove the feed if it is no longer served: questions on it would go unanswered.",
  );
}
