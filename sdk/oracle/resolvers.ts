import { isAddressEqual, type Address } from "viem";
import { composites } from "../../adapters/composite/index.js";
import type { Reverts } from "../../core/errors.js";
import { builtInBackends } from "../../adapters/index.js";
import type { Deployment, Network } from "../../core/networks/network.js";
import type { Resolver } from "../../adapters/kit/definition.js";
import { pluginsOf } from "../backends.js";

export const resolvers: readonly Resolver[] = [...builtInBackends, ...composites];

/** The errors of every adapter that a network knows of, in words. */
export const adapterRevertsOn = (network: Network): Reverts[] =>
  [...resolvers, ...pluginsOf(network)].map(({ reverts }) => reverts);

/** The adapters that are deployed on a network. */
export const resolversOn = (network: Network): (Deployment & { resolver: Resolver })[] =>
  [...resolvers, ...pluginsOf(network)].flatMap((resolver) => {
    const deployment = network.contracts[resolver.contract];
    return deployment ? [{ resolver, ...deployment }] : [];
  });

/** Undefined for an adapter that is not ours, which a stranger's fallback can name. */
export const resolverAt = (network: Network, adapter: Address): Resolver | undefined =>
  resolversOn(network).find(({ address }) => isAddressEqual(address, adapter))?.resolver;
