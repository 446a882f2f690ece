import type { Resolver } from "../../adapters/kit/definition.js";
import type { Network } from "../../core/networks/network.js";
import type { QuestionRef } from "../../core/question.js";
import { backendsOf } from "../backends.js";
import { resolverAt } from "./resolvers.js";

/** A question that an oracle answers itself. `resolver` is absent on an adapter that is not on record. */
export interface Leaf extends QuestionRef {
  resolver?: Resolver;
}

/** The questions that a question rests on in the end, from its terms alone. */
export function leavesOf(network: Network, ref: QuestionRef): Leaf[] {
  const resolver = resolverAt(network, ref.adapter);
  const below = resolver?.template ? [resolver.template(network, ref)] : resolver?.children?.(network, ref);
  return below?.flatMap((child) => leavesOf(network, child)) ?? [{ ...ref, resolver }];
}

/** The words that people answer, if they do. */
export function textOf(network: Network, { resolver, question }: Leaf): string | undefined {
  const definition = backendsOf(network).find((each) => each === resolver);
  const { text } = Object(definition?.decode(question.terms, network)) as { text?: unknown };
  return typeof text === "string" ? text : undefined;
}

/** The names that people choose from, if every source of the question has the same. */
export function choicesOf(network: Network, ref: QuestionRef): string[] | undefined {
  const [first, ...rest] = leavesOf(network, ref).map(({ resolver, question }) =>
    resolver?.outcomesOf?.(question.terms, network),
  );
  return rest.every((names) => names?.join("\n") === first?.join("\n")) ? first : undefined;
}
