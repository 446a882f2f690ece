import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { backendChecks } from "../../generated/backend-checks.js";
import { backendsOf, pluginsOf } from "../backends.js";

/** Runs a backend's own checks: those in its `diagnose.ts`, or in a plug-in's definition. */
export async function diagnoseBackend(context: Context, backend: string): Promise<Diagnosis[]> {
  const { network } = context;
  const builtIn = backendChecks.find((each) => each.backend === backend);
  if (builtIn) return builtIn.diagnose(context, backendsOf(network));
  const plugin = pluginsOf(network).find((each) => each.backend === backend);
  if (!plugin) throw new Error(`The backend ${backend} has no diagnose.ts.`);
  return plugin.diagnose(context);
}
