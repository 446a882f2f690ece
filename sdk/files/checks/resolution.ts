import type { Finding } from "../../../core/errors.js";
import type { PlannedSource } from "../../oracle/resolution.js";
import { stakeWarnings } from "./stakes.js";

type Placed = PlannedSource & { field: string };

/** Gives each source its path under `resolution`. */
export const withFields = (planned: readonly PlannedSource[], isList: boolean): Placed[] =>
  planned.map((source, i) => ({ ...source, field: isList ? `resolution.${i}` : "resolution" }));

/** What is risky about the sources, whatever the claim's words. */
export function sourceWarnings(planned: readonly Placed[]): Finding[] {
  const warnings = planned.flatMap((source) => {
    const { preview, field } = source;
    const risks = [...preview.warnings, ...stakeWarnings(source, field)];
    if (!preview.condition || preview.condition.unit) return risks;
    const fix = "Valora's rules ask for one: add it after the number.";
    return [...risks, { field: `${field}.condition`, message: "The threshold has no unit.", fix }];
  });
  if (planned.length > 1) return warnings;
  const count = planned[0]?.kind.rule.ranges.length ?? 0;
  const pays = count > 2 ? `each YES share pays 1/${count}` : "each share pays 0.5";
  const message = `There is no fallback: if this source fails, the question is unanswered and ${pays}.`;
  return [...warnings, { field: "resolution", message, fix: "Make it a list, and add a second source." }];
}
