import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../core/errors.js";
import { packageRoot } from "../../sdk/node/package-root.js";
import { networkFiles } from "../../sdk/node/records.js";

/** Where the records of real deployments are kept. */
export const REAL_DEPLOYMENTS = join(packageRoot, "deployments");

/** The folder of network files and records that Hardhat works with. */
export const deploymentsFolder = resolve(process.env.DEPLOYMENTS_DIR || REAL_DEPLOYMENTS);

export function publicNetworks(): string[] {
  if (!existsSync(deploymentsFolder)) throw new InputError(`DEPLOYMENTS_DIR names no folder: ${deploymentsFolder}.`);
  return networkFiles(deploymentsFolder).flatMap(({ name }) => (name === "sandbox" ? [] : [name]));
}

/** `xlayer-testnet` gives `XLAYER_TESTNET_RPC_URL`. */
export const endpointVariableOf = (network: string): string => `${network.toUpperCase().replaceAll("-", "_")}_RPC_URL`;

export function fileOf(network: string): string {
  if (publicNetworks().includes(network)) return join(deploymentsFolder, `${network}.json`);
  throw new InputError(`Name a network that has a file in ${deploymentsFolder}: ${publicNetworks().join(", ")}.`);
}
