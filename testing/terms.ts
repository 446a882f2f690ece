import type { z } from "zod";
import type { BackendDefinition } from "../adapters/kit/definition.js";
import type { LocalDeployment } from "../adapters/kit/local-oracle.js";
import type { When } from "./harness.js";

/** The terms that a backend makes of a source's settings, for a harness to encode as they are or to spoil. */
export async function prepareTerms<settings extends z.ZodObject, terms>(
  { chain, network }: LocalDeployment,
  backend: Pick<BackendDefinition<string, settings, terms>, "settings" | "prepare">,
  settings: z.input<settings>,
  when: When,
): Promise<terms> {
  const context = { client: chain.client, network, now: await chain.now() };
  const text = { title: "The adapter conforms", description: "YES if it keeps every rule." };
  return (await backend.prepare(context, backend.settings.parse(settings), { ...when, network, text, priors: [] }))
    .terms;
}
