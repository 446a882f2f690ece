import type { z } from "zod";
import type { NetworkSettings } from "../../core/networks/network.js";
import type { BackendDefinition } from "./definition.js";
import type { Deployer } from "./deployment.js";
import type { LocalOracle } from "./local-oracle.js";

/** What a backend needs only to be deployed and tried out. A browser can do without all of it. */
export interface BackendTooling {
  /** Deploys the adapter, under the record's name in `contract`. */
  deploy?(deployer: Deployer): Promise<unknown>;
  /** Its oracle on a local chain. `config` is its section of the sandbox's network file. */
  local?: Omit<LocalOracle, "backends"> & { config: unknown };
  /** A question file and a scenario file, for `demo` to play. */
  example?: { question: URL | string; scenario: URL | string };
}

/** A backend from outside this package: what `backends` takes, and what the file of `--plugin` exports by default. */
export type BackendPlugin<
  name extends string = string,
  settings extends z.ZodObject = z.ZodObject,
  terms = unknown,
  config = unknown,
> = BackendDefinition<name, settings, terms, config> & BackendTooling;

/** Returns a backend as it is given, with the types of its settings, terms and config inferred. */
export const defineBackend = <const name extends string, settings extends z.ZodObject, terms, config>(
  backend: BackendPlugin<name, settings, terms, config>,
): BackendPlugin<name, settings, terms, config> => backend;

/**
 * A network carries its plug-ins, so they reach whatever is given the network. The key is a symbol: a spread copies
 * it, and no file can hold it.
 */
export const PLUGINS = Symbol.for("valora-oracles.plugins");

export const pluginsOf = (network: NetworkSettings): readonly BackendPlugin[] =>
  (network as { [PLUGINS]?: readonly BackendPlugin[] })[PLUGINS] ?? [];
