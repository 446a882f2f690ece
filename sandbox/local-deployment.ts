import { parseUnits } from "viem";
import { tokenOf, type NetworkSettings } from "../core/networks/network.js";
import { StandInToken } from "../generated/artifacts.js";
import { LocalChain, PEOPLE, type Provider } from "../adapters/kit/local-chain.js";
import { runDeployScripts } from "./deploy.js";
import { sandboxSettings } from "./settings.js";
import { upstreams } from "./local-oracles.js";
import type { Upstream, World } from "../adapters/kit/local-oracle.js";

const upstreamsOf = (settings: NetworkSettings): Upstream[] =>
  upstreams.filter(({ backends }) => backends.some((backend) => backend in settings.backends));

/** Puts tokens and oracles at the addresses in a network's file, and gives everyone a million of the collateral. */
export async function installUpstreams(chain: LocalChain, settings: NetworkSettings): Promise<void> {
  for (const [symbol, { address, decimals }] of Object.entries(settings.tokens)) {
    await chain.deployAt(address, StandInToken, [symbol, decimals]);
  }
  const { address, decimals } = tokenOf(settings, settings.collateral);
  for (const person of PEOPLE) {
    const args = [chain.accounts[person], parseUnits("1000000", decimals)] as const;
    await chain.send("deployer", { address, abi: StandInToken.abi, functionName: "mint", args });
  }
  for (const upstream of upstreamsOf(settings)) await upstream.install(chain, settings);
}

export async function connectUpstreams(world: World): Promise<void> {
  for (const upstream of upstreamsOf(world.network)) await upstream.connect?.(world);
}

/** Turns an empty development node into a sandbox. */
export async function createWorld(provider: Provider, settings: NetworkSettings = sandboxSettings): Promise<World> {
  const chain = await LocalChain.connect(provider);
  await installUpstreams(chain, settings);
  const world = { chain, network: await runDeployScripts(chain, settings) };
  await connectUpstreams(world);
  return world;
}
