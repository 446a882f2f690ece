import { isAddressEqual, type Address } from "viem";
import { fallback, quorum } from "../../adapters/composite/index.js";
import type { Reverts } from "../../core/errors.js";
import { builtInBackends } from "../../adapters/index.js";
import type { Deployment, Network } from "../../core/networks/network.js";
import type { Resolver } from "../../adapters/kit/definition.js";

export const resolvers: readonly Resolver[] = [...builtInBackends, fallback, quorum];

export const adapterReverts: readonly Reverts[] = resolvers.map(({ reverts }) => reverts);

/** The adapters that are deployed on a network. */
export const resolversOn = (network: Network): (Deployment & { resolver: Resolver })[] =>
  resolvers.flatMap((resolver) => {
    const deployment = network.contracts[resolver.contract];
    return deployment ? [{ resolver, ...deployment }] : [];
  });

/** Undefined for an adapter that is not ours, which a stranger's fallback can name. */
export const resolverAt = (network: Network, adapter: Address): Resolver | undefined =>
  resolversOn(network).find(({ address }) => isAddressEqual(address, adapter))?.resolver;
