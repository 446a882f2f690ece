import { BaseError } from "viem";
import type { Diagnosis } from "./definition.js";

/** What a check found wrong, or undefined if it passed. */
export type Problem = Diagnosis["problem"];

/** A problem that makes `doctor` fail, and stops a deployment. */
export const error = (message: string, fix: string): Problem => ({ severity: "error", message, fix });

/** A problem that `doctor` only reports. */
export const warning = (message: string, fix: string): Problem => ({ severity: "warning", message, fix });

/** One line of the report: a path in the network's file, what should hold of it, and what is wrong if it does not. */
export const checked = (setting: string, what: string, problem?: Problem): Diagnosis =>
  problem ? { setting, checked: what, problem } : { setting, checked: what };

/** viem's long message quotes the endpoint's URL, which often holds a key. */
export const reasonOf = (failure: unknown): string =>
  (failure instanceof BaseError ? failure.shortMessage : failure instanceof Error ? failure.message : String(failure))
    .replace(/\s+/g, " ")
    .trim();

/** The problem of a check that threw. */
export const unchecked = (failure: unknown): Problem =>
  error(`It could not be checked: ${reasonOf(failure)}`, "Check this setting and the endpoint, and run doctor again.");

/** Runs one check. If it throws, that is a problem like any other, so that the rest still run. */
export async function check(setting: string, what: string, find: () => Promise<Problem> | Problem): Promise<Diagnosis> {
  try {
    return checked(setting, what, await find());
  } catch (failure) {
    return checked(setting, what, unchecked(failure));
  }
}
