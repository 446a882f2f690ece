import { globalOptions, network } from "hardhat";
import { erc20Abi, maxUint256, parseUnits, type Address } from "viem";
import { tokenOf } from "../../core/networks/network.js";
import { umaV2AdapterAbi } from "../../generated/abis.js";
import { startAnvil } from "../../sandbox/anvil.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import { deployLocally } from "../../sandbox/local-deployment.js";

export const usdc = (amount: number | string) => parseUnits(`${amount}`, 6);
export const e18 = (amount: number | string) => parseUnits(`${amount}`, 18);

const withReset = async (world: LocalDeployment) => ({ ...world, reset: await world.chain.snapshot() });

const inProcess = new Map<string, ReturnType<typeof withReset>>();

/**
 * A world on Hardhat's own network, which is quick and counts towards coverage. It is made once a run for each
 * `name`, and reset before each test; the object is filled in by then.
 */
export function useWorldOf(name: string, create: (provider) => Promise<LocalDeployment>): LocalDeployment {
  const world = {} as LocalDeployment;
  const build = async () => withReset(await create((await network.create()).provider));
  beforeEach(async () => {
    if (!inProcess.has(name)) inProcess.set(name, build());
    const { reset, ...built } = await inProcess.get(name)!;
    await reset();
    // A snapshot does not hold the clock, which would run ahead of the latest block for as long as the tests have.
    await built.chain.nextBlockAt((await built.chain.now()) + 1);
    Object.assign(world, built);
  });
  return world;
}

/** The sandbox, with today's contracts. */
export const useWorld = (): LocalDeployment => useWorldOf("today", deployLocally);

/** The sandbox on an anvil of this suite's own, for what needs a URL or EIP-2935. It is reset before each test. */
export function useAnvilWorld(): LocalDeployment & { url: string } {
  const world = {} as LocalDeployment & { url: string; reset(): Promise<void> };
  let anvil;
  before(async () => {
    // Coverage makes the contracts larger than a chain allows.
    anvil = await startAnvil({ flags: globalOptions.coverage ? ["--disable-code-size-limit"] : [] });
    Object.assign(world, await withReset(await deployLocally(anvil.provider)), { url: anvil.url });
  });
  beforeEach(() => world.reset());
  after(() => anvil?.stop());
  return world;
}

export const collateralOf = ({ network }: LocalDeployment) => tokenOf(network, network.collateral).address;

export const balanceOf = (world: LocalDeployment, who: Person | Address, token = collateralOf(world)) =>
  world.chain.client.readContract({
    address: token,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [world.chain.accounts[who] ?? who],
  });

export const approve = (world: LocalDeployment, who: Person | Address, spender: Address, token = collateralOf(world)) =>
  world.chain.send(who, { address: token, abi: erc20Abi, functionName: "approve", args: [spender, maxUint256] });

/** What a definition is given. */
export const contextOf = async ({ chain, network }: LocalDeployment) => ({
  client: chain.client,
  network,
  now: await chain.now(),
});

/** How many requests the OOv2 adapter has made at the oracle. */
export async function requestsAtUma({ chain, network }: LocalDeployment) {
  const query = { address: network.contracts.UmaV2Adapter.address, abi: umaV2AdapterAbi, fromBlock: 0n };
  return (await chain.client.getContractEvents({ ...query, eventName: "RequestPublished" })).length;
}
