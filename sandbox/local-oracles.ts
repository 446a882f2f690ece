import type { LocalOracle } from "../adapters/kit/local-oracle.js";
import type { NetworkSettings } from "../core/networks/network.js";
import { localOracles as gathered } from "../generated/local-oracles.js";
import { inListOrder, pluginsOf } from "../sdk/backends.js";

/** Those of the built-in backends. */
const localOracles: readonly LocalOracle[] = inListOrder(gathered, ({ backends }) => backends[0]);

/** The local oracles of the backends that a network's file has, its plug-ins' included. */
export const localOraclesOf = (settings: NetworkSettings): LocalOracle[] =>
  [
    ...localOracles,
    ...pluginsOf(settings).flatMap(({ backend, local }) => (local ? [{ ...local, backends: [backend] }] : [])),
  ].filter(({ backends }) => backends.some((backend) => Object.hasOwn(settings.backends, backend)));

export const localOracleOf = (settings: NetworkSettings, backend: string): LocalOracle | undefined =>
  localOraclesOf(settings).find(({ backends }) => backends.includes(backend));
