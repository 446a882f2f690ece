import { globalOptions, network } from "hardhat";
import { erc20Abi, maxUint256, parseUnits, type Address } from "viem";
import { tokenOf } from "../../adapters/network.js";
import { startAnvil } from "../../sandbox/anvil.js";
import type { Person } from "../../sandbox/chain.js";
import type { World } from "../../sandbox/upstreams/upstream.js";
import { createWorld } from "../../sandbox/world.js";

export const usdc = (amount: number | string) => parseUnits(`${amount}`, 6);
export const e18 = (amount: number | string) => parseUnits(`${amount}`, 18);

async function build(provider, extra = {}) {
  const world = await createWorld(provider);
  return { ...world, ...extra, reset: await world.chain.snapshot() };
}

let inProcess;

/**
 * The sandbox on Hardhat's own network, which is quick and counts towards coverage. It is deployed once a run and
 * reset before each test; the object is filled in by then.
 */
export function useWorld(): World {
  const world = {} as World;
  beforeEach(async () => {
    inProcess ??= network.create().then(({ provider }) => build(provider));
    const { reset, ...built } = await inProcess;
    await reset();
    Object.assign(world, built);
  });
  return world;
}

/** The sandbox on an anvil of this suite's own, for what needs a URL or EIP-2935. It is reset before each test. */
export function useAnvilWorld(): World & { url: string } {
  const world = {} as World & { url: string; reset(): Promise<void> };
  let anvil;
  before(async () => {
    // Coverage makes the contracts larger than a chain allows.
    anvil = await startAnvil({ flags: globalOptions.coverage ? ["--disable-code-size-limit"] : [] });
    Object.assign(world, await build(anvil.provider, { url: anvil.url }));
  });
  beforeEach(() => world.reset());
  after(() => anvil?.stop());
  return world;
}

export const collateralOf = ({ network }: World) => tokenOf(network, network.collateral).address;

export const balanceOf = (world: World, who: Person | Address, token = collateralOf(world)) =>
  world.chain.client.readContract({
    address: token,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [world.chain.accounts[who] ?? who],
  });

export const approve = (world: World, who: Person | Address, spender: Address, token = collateralOf(world)) =>
  world.chain.send(who, { address: token, abi: erc20Abi, functionName: "approve", args: [spender, maxUint256] });

/** What a twin is given. */
export const contextOf = async ({ chain, network }: World) => ({
  client: chain.client,
  network,
  now: await chain.now(),
});
