import { InputError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { parseNetworkSettings } from "../../core/networks/resolve.js";
import { readJson } from "../../sdk/node/records.js";
import { fileOf } from "./folder.js";

/** Reads a network's file from the deployments folder. */
export function readSettings(network: string): NetworkSettings {
  const settings = parseNetworkSettings(readJson(fileOf(network)));
  if (settings.name === network) return settings;
  throw new InputError(`${fileOf(network)} has the name ${settings.name}. Make its name and its file's name the same.`);
}
