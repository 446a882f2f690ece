import { InputError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { readNetworkFile } from "../../sdk/node/network-file.js";
import { fileOf } from "./folder.js";

/** Reads a network's file from the deployments folder. */
export function readSettings(network: string): NetworkSettings {
  const settings = readNetworkFile(fileOf(network));
  if (settings.name === network) return settings;
  throw new InputError(`${fileOf(network)} has the name ${settings.name}. Make its name and its file's name the same.`);
}
