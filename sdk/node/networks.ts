import { dirname, join } from "node:path";
import { InputError } from "../../core/errors.js";
import type { Network, NetworkSettings } from "../../core/networks/network.js";
import { defineNetwork, networkNames, resolveNetwork, settingsOf } from "../../core/networks/resolve.js";
import { withBackends, type BackendOptions } from "../backends.js";
import { checkSections, readNetworkFile } from "./network-file.js";
import { chainOfRecords, isFolder, readRecords } from "./records.js";

/** What `loadNetwork` takes. */
export interface LoadNetworkOptions extends BackendOptions {
  /** The name of a network that comes with the package, or the path of your own file. */
  network: string;
  /**
   * The folder of hardhat-deploy's records for this network, or the one above it. By default, the folder beside your
   * file that has the network's name, or else the records that come with the package.
   */
  deployments?: string;
}

export const isPath = (network: string): boolean => /[\\/.]/.test(network);

function withRecords(settings: NetworkSettings, folder: string): Network {
  const chainId = chainOfRecords(folder)?.chainId;
  if (chainId !== undefined && chainId !== settings.chainId) {
    const mismatch = `are from chain ${chainId}, but ${settings.name} is chain ${settings.chainId}`;
    throw new InputError(`The records in ${folder} ${mismatch}.`);
  }
  return { ...settings, contracts: defineNetwork(settings, readRecords(folder)).contracts };
}

/**
 * Reads a network's file and its deployment records. Whatever is given the result knows its `backends`.
 *
 * @example
 * const network = loadNetwork({ network: "./my-chain.json" });
 */
export const loadNetwork = (options: LoadNetworkOptions): Network =>
  withBackends(readNetwork(options), options.backends);

const readSettings = (network: string): NetworkSettings =>
  isPath(network) ? readNetworkFile(network) : settingsOf(resolveNetwork(network));

/** A network less its records, to deploy or to stand in for. Every backend's section is checked. */
export function loadSettings(network: string, backends: BackendOptions["backends"]): NetworkSettings {
  const settings = withBackends(readSettings(network), backends);
  if (isPath(network)) checkSections(settings, network);
  return settings;
}

function readNetwork({ network, deployments }: LoadNetworkOptions): Network {
  const settings = readSettings(network);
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
