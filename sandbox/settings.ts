import type { NetworkSettings } from "../core/networks/network.js";
import { resolveNetwork, settingsOf } from "../core/networks/resolve.js";
import { InputError } from "../core/errors.js";
import { withBackends, type BackendOptions } from "../sdk/backends.js";

/** The sandbox's network file. Its upstream contracts are put at the addresses that it names. */
export const sandboxSettings: NetworkSettings = settingsOf(resolveNetwork("sandbox"));

/** The same, with these backends in it. Each must be able to run on a local chain. */
export function sandboxWith({ backends }: BackendOptions): NetworkSettings {
  const settings = withBackends(sandboxSettings, backends);
  const unable = backends?.find(({ deploy, local }) => !deploy || !local?.install || local.config === undefined);
  if (!unable) return settings;
  throw new InputError(
    `${unable.backend} cannot run on a local chain. Give it deploy, and local with config and install.`,
  );
}
