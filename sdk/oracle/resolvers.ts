import { isAddressEqual, type Address } from "viem";
import { composites } from "../../adapters/composite/index.js";
import { defineEarly } from "../../adapters/early/index.js";
import type { Reverts } from "../../core/errors.js";
import { builtInBackends } from "../../adapters/index.js";
import type { Deployment, Network } from "../../core/networks/network.js";
import type { Definition, Resolver } from "../../adapters/kit/definition.js";
import { pluginsOf } from "../backends.js";
import { consumerReverts } from "./conditions.js";

/** The resolver of questions that people may answer early. */
export const early = defineEarly((network, adapter) => resolverAt(network, adapter));

const withTouch = (definition: Definition): Resolver[] =>
  definition.touch ? [definition, definition.touch] : [definition];

export const resolvers: readonly Resolver[] = [...builtInBackends.flatMap(withTouch), ...composites, early];

const knownOn = (network: Network): Resolver[] => [...resolvers, ...pluginsOf(network).flatMap(withTouch)];

/** The errors of every adapter that a network knows of, and of the contracts beside them, in words. */
export const adapterRevertsOn = (network: Network): Reverts[] => [
  ...knownOn(network).map(({ reverts }) => reverts),
  consumerReverts,
];

/** The adapters that are deployed on a network. */
export const resolversOn = (network: Network): (Deployment & { resolver: Resolver })[] =>
  knownOn(network).flatMap((resolver) => {
    const deployment = network.contracts[resolver.contract];
    return deployment ? [{ resolver, ...deployment }] : [];
  });

/** Undefined for an adapter that is not ours, which a stranger's fallback can name. */
export const resolverAt = (network: Network, adapter: Address): Resolver | undefined =>
  resolversOn(network).find(({ address }) => isAddressEqual(address, adapter))?.resolver;
