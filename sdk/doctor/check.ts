import { BaseError } from "viem";
import type { Diagnosis } from "../../adapters/kit/definition.js";

export type Problem = NonNullable<Diagnosis["problem"]>;

export const error = (message: string, fix: string): Problem => ({ severity: "error", message, fix });
export const warning = (message: string, fix: string): Problem => ({ severity: "warning", message, fix });

/** viem's long message quotes the endpoint's URL, which often holds a key. */
export const reasonOf = (failure: unknown): string =>
  (failure instanceof BaseError ? failure.shortMessage : failure instanceof Error ? failure.message : String(failure))
    .replace(/\s+/g, " ")
    .trim();

export const unchecked = (failure: unknown): Problem =>
  error(`It could not be checked: ${reasonOf(failure)}`, "Check this setting and the endpoint, and run doctor again.");

/** One line of the report. A check that throws is a problem like any other, so that the rest still run. */
export async function check(
  setting: string,
  checked: string,
  find: () => Promise<Problem | undefined> | Problem | undefined,
): Promise<Diagnosis> {
  try {
    const problem = await find();
    return problem ? { setting, checked, problem } : { setting, checked };
  } catch (failure) {
    return { setting, checked, problem: unchecked(failure) };
  }
}
