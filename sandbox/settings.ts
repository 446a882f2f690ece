import { InputError } from "../core/errors.js";
import type { NetworkSettings } from "../core/networks/network.js";
import { resolveNetwork, settingsOf } from "../core/networks/resolve.js";
import { pluginsOf, withBackends, type BackendOptions } from "../sdk/backends.js";

/** The sandbox's network file. Its upstream contracts are put at the addresses that it names. */
export const sandboxSettings: NetworkSettings = settingsOf(resolveNetwork("sandbox"));

/** Which chain a sandbox or a simulator stands in for, and with which backends. */
export interface LocalOptions extends BackendOptions {
  /** A network, or the name of one that comes with the package. By default, the sandbox's own. */
  network?: string | NetworkSettings;
}

/** The settings of a local chain. Each plug-in that it has must be able to run on one. */
export function sandboxWith({ network = sandboxSettings, backends }: LocalOptions): NetworkSettings {
  const settings = withBackends(typeof network === "string" ? settingsOf(resolveNetwork(network)) : network, backends);
  const isNeeded = (backend: string): boolean => settings.name === sandboxSettings.name || backend in settings.backends;
  const unable = pluginsOf(settings).find(
    ({ backend, deploy, local }) => isNeeded(backend) && (!deploy || !local?.install || local.config === undefined),
  );
  if (!unable) return settings;
  throw new InputError(
    `${unable.backend} cannot run on a local chain. Give it deploy, and local with config and install.`,
  );
}
