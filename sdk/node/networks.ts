import { dirname, join } from "node:path";
import { InputError } from "../../core/errors.js";
import type { Network, NetworkSettings } from "../../core/networks/network.js";
import {
  defineNetwork,
  networkNames,
  parseNetworkSettings,
  resolveNetwork,
  settingsOf,
} from "../../core/networks/resolve.js";
import { withBackends, type BackendOptions } from "../backends.js";
import { chainOfRecords, isFolder, readJson, readRecords } from "./records.js";

export interface LoadNetworkOptions extends BackendOptions {
  /** The name of a network that comes with the package, or the path of your own file. */
  network: string;
  /**
   * The folder of hardhat-deploy's records for this network, or the one above it. By default, the folder beside your
   * file that has the network's name, or else the records that come with the package.
   */
  deployments?: string;
}

const isPath = (network: string): boolean => /[\\/.]/.test(network);

function withRecords(settings: NetworkSettings, folder: string): Network {
  const chainId = chainOfRecords(folder)?.chainId;
  if (chainId !== undefined && chainId !== settings.chainId) {
    const mismatch = `are from chain ${chainId}, but ${settings.name} is chain ${settings.chainId}`;
    throw new InputError(`The records in ${folder} ${mismatch}.`);
  }
  return defineNetwork(settings, readRecords(folder));
}

/** Reads a network's file and its deployment records. Whatever is given the result knows its `backends`. */
export const loadNetwork = (options: LoadNetworkOptions): Network =>
  withBackends(readNetwork(options), options.backends);

function readNetwork({ network, deployments }: LoadNetworkOptions): Network {
  const settings = isPath(network) ? parseNetworkSettings(readJson(network)) : settingsOf(resolveNetwork(network));
  const { name, chainId } = settings;

  if (deployments !== undefined) {
    const folder = [join(deployments, name), deployments].find((one) => isFolder(one) && chainOfRecords(one));
    if (folder) return withRecords(settings, folder);
    const expected = `hardhat-deploy writes them, with a .chain file, to deployments/${name}`;
    throw new InputError(`${deployments} holds no deployment records for ${name}: ${expected}.`);
  }
  const beside = join(dirname(network), name);
  if (isPath(network) && isFolder(beside) && chainOfRecords(beside)) return withRecords(settings, beside);
  const known = networkNames.includes(name) ? resolveNetwork(name) : undefined;
  return { ...settings, contracts: known?.chainId === chainId ? known.contracts : {} };
}
