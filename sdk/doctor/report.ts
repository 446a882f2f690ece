import { printableLine } from "../../core/printable.js";
import type { Diagnosis } from "../../adapters/kit/definition.js";

/** One check in words. What a contract said about itself is someone else's text, so it is made printable. */
export function formatDiagnosis({ setting, checked, problem }: Diagnosis): string {
  const head = `${(problem?.severity ?? "ok").padEnd(8)} ${printableLine(`${setting}: ${checked}`)}`;
  if (!problem) return head;
  return [`${head}?`, printableLine(problem.message), `Fix: ${printableLine(problem.fix)}`].join(`\n${" ".repeat(9)}`);
}

export function summarize(diagnoses: readonly Diagnosis[]): string {
  const count = (severity?: string): number => diagnoses.filter(({ problem }) => problem?.severity === severity).length;
  const plural = (severity: string): string => `${count(severity)} ${severity}${count(severity) === 1 ? "" : "s"}`;
  return `${count()} passed, ${plural("warning")}, ${plural("error")}.`;
}
