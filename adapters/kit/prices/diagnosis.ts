import { formatDuration } from "../../../core/format.js";
import type { Diagnosis } from "../definition.js";
import { defaultMaxAge } from "./feeds.js";

export type Problem = Diagnosis["problem"];

export const error = (message: string, fix: string): Problem => ({ severity: "error", message, fix });
export const warning = (message: string, fix: string): Problem => ({ severity: "warning", message, fix });

export const checked = (setting: string, what: string, problem?: Problem): Diagnosis =>
  problem ? { setting, checked: what, problem } : { setting, checked: what };

/** A warning only, since a quiet feed makes questions unanswered but is no reason not to deploy. */
export function staleness(age: number, heartbeat: number): Problem {
  if (age <= defaultMaxAge(heartbeat)) return undefined;
  return warning(
    `Its last price is ${formatDuration(age)} old, and one is expected every ${formatDuration(heartbeat)}.`,
    "Correct its heartbeat, or remove the feed if it is no longer served: questions on it would go unanswered.",
  );
}
