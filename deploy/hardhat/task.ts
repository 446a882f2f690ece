import { HardhatPluginError } from "hardhat/plugins";
import type { HardhatRuntimeEnvironment } from "hardhat/types/hre";
import { OracleError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { fileOf } from "../runner/folder.js";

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
    const { readSettings } = await import("../runner/settings.js");
    await work(readSettings(hre.globalOptions.network));
  } catch (error) {
    throw error instanceof OracleError ? new HardhatPluginError("valora-oracles", error.message, error) : error;
  }
}
