import { createContext, createElement, useContext, useMemo, type ReactElement, type ReactNode } from "react";
import type { PublicClient } from "viem";
import { useChainId, useConfig } from "wagmi";
import { getPublicClient } from "wagmi/actions";
import { InputError } from "../../core/errors.js";
import type { Network } from "../../core/networks/network.js";
import { networkNames, resolveNetwork } from "../../core/networks/resolve.js";

/** What `ValoraProvider` takes. */
export interface ValoraProviderProps {
  /** A bundled network's name, or your own from `defineNetwork`. */
  network: string | Network;
  children?: ReactNode;
}

const Chosen = createContext<string | Network | undefined>(undefined);

/**
 * Fixes the network of the hooks below it. Without one they follow wagmi's chain among the bundled networks.
 *
 * @example
 * <ValoraProvider network="polygon">{children}</ValoraProvider>
 */
export const ValoraProvider = ({ network, children }: ValoraProviderProps): ReactElement =>
  createElement(Chosen.Provider, { value: network }, children);

export interface Target {
  /** Tells one deployment's queries from another's. */
  key: readonly unknown[];
  /** Throws what is wrong with the set-up. Called in a query, that becomes its `error` and does not break the page. */
  connect(): { network: Network; publicClient: PublicClient };
}

function bundledOn(chainId: number): Network {
  const network = networkNames.map((name) => resolveNetwork(name)).find((each) => each.chainId === chainId);
  if (network) return network;
  throw new InputError(`No bundled network is chain ${chainId}. Switch chain, or give ValoraProvider a network.`);
}

export function useTarget(): Target {
  const config = useConfig();
  const chainId = useChainId();
  const chosen = useContext(Chosen);
  return useMemo(() => {
    const own = typeof chosen === "object" && [chosen.name, chosen.chainId, chosen.contracts?.ValoraMarket?.address];
    let network: Network | undefined;
    return {
      key: ["valora", own || (chosen ?? chainId)],
      connect() {
        network ??= chosen === undefined ? bundledOn(chainId) : resolveNetwork(chosen);
        const publicClient = getPublicClient(config, { chainId: network.chainId });
        if (publicClient) return { network, publicClient };
        throw new InputError(`${network.name} is chain ${network.chainId}. Add that chain to wagmi's config.`);
      },
    };
  }, [config, chainId, chosen]);
}
