import { HardhatPluginError } from "hardhat/plugins";
import type { HardhatRuntimeEnvironment } from "hardhat/types/hre";
import { InputError, OracleError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { readJson } from "../../sdk/node/records.js";
import { fileOf } from "../runner/folder.js";

export const listOf = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

/** Reads a network's file from the deployments folder. The contracts must be built by now. */
export async function readSettings(network: string): Promise<NetworkSettings> {
  const { parseNetworkSettings } = await import("../../core/networks/resolve.js");
  const settings = parseNetworkSettings(readJson(fileOf(network)));
  if (settings.name === network) return settings;
  throw new InputError(`${fileOf(network)} has the name ${settings.name}. Make its name and its file's name the same.`);
}

/**
 * Builds, since hardhat-deploy does not, and runs `work` on the chosen network. Whatever imports `generated/` is
 * loaded after that. Our own errors come out as a sentence, with no stack.
 */
export async function withNetwork(
  hre: HardhatRuntimeEnvironment,
  work: (settings: NetworkSettings) => Promise<void>,
): Promise<void> {
  try {
    fileOf(hre.globalOptions.network);
    await hre.tasks.getTask("build").run({ quiet: true });
    await work(await readSettings(hre.globalOptions.network));
  } catch (error) {
    throw error instanceof OracleError ? new HardhatPluginError("valora-oracles", error.message, error) : error;
  }
}
