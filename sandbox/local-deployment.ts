import { parseUnits } from "viem";
import { tokenOf, type NetworkSettings } from "../core/networks/network.js";
import { StandInToken } from "../generated/artifacts.js";
import { LocalChain, PEOPLE, type Provider } from "../adapters/kit/local-chain.js";
import { runDeployScripts } from "./deploy.js";
import { sandboxSettings } from "./settings.js";
import { localOraclesOf } from "./local-oracles.js";
import type { LocalDeployment } from "../adapters/kit/local-oracle.js";

/** Puts tokens and oracles at the addresses in a network's file, and gives everyone a million of the collateral. */
export async function installOracles(chain: LocalChain, settings: NetworkSettings): Promise<void> {
  for (const [symbol, { address, decimals }] of Object.entries(settings.tokens)) {
    await chain.deployAt(address, StandInToken, [symbol, decimals]);
  }
  const { address, decimals } = tokenOf(settings, settings.collateral);
  for (const person of PEOPLE) {
    const args = [chain.accounts[person], parseUnits("1000000", decimals)] as const;
    await chain.send("deployer", { address, abi: StandInToken.abi, functionName: "mint", args });
  }
  for (const localOracle of localOraclesOf(settings)) await localOracle.install(chain, settings);
}

export async function connectOracles(local: LocalDeployment): Promise<void> {
  for (const localOracle of localOraclesOf(local.network)) await localOracle.connect?.(local);
}

/** Turns an empty development node into a sandbox. */
export async function deployLocally(
  provider: Provider,
  settings: NetworkSettings = sandboxSettings,
): Promise<LocalDeployment> {
  const chain = await LocalChain.connect(provider);
  await installOracles(chain, settings);
  const local = { chain, network: await runDeployScripts(chain, settings) };
  await connectOracles(local);
  return local;
}
