import { encodeFunctionData, erc20Abi, getContract, type Address, type Hex } from "viem";
import { bondCeilingOf, deploymentOf } from "../core/networks/network.js";
import type { Deployer } from "../adapters/kit/deployment.js";
import { sourceRegistryAbi as abi } from "../generated/abis.js";
import { backendsOf } from "../sdk/backends.js";
import { resolversOn } from "../sdk/oracle/resolvers.js";
import { defineScript } from "./support/script.js";

/** Lists every adapter that is on record, and the sources that the network's file names for it. */
export default defineScript({ tags: ["listings"], dependencies: ["registry"] }, async (deployer) => {
  const network = deployer.network();
  const { read } = getContract({ ...deploymentOf(network, "SourceRegistry"), abi, client: deployer.client });
  const calls = new Set<Hex>();

  for (const { address } of resolversOn(network)) {
    if (await read.isAdapter([address])) continue;
    calls.add(encodeFunctionData({ abi, functionName: "setAdapter", args: [address, true] }));
  }

  const all = backendsOf(network);
  const deployed = all.filter(({ backend, contract }) => backend in network.backends && contract in network.contracts);
  for (const { account, key, isBondToken } of deployed.flatMap((definition) => definition.listings(network))) {
    if (isBondToken) {
      // A ceiling that is there already may be governance's choice.
      if ((await read.bondCeilingOf([account])) !== 0n) continue;
      const args = [account, await bondCeilingFor(deployer, account)] as const;
      calls.add(encodeFunctionData({ abi, functionName: "setBondCeiling", args }));
    } else if (!(await read.isSource([account, key]))) {
      calls.add(encodeFunctionData({ abi, functionName: "setSource", args: [account, key, true] }));
    }
  }

  if (calls.size > 0) await deployer.execute("SourceRegistry", "multicall", [[...calls]]);
});

async function bondCeilingFor(deployer: Deployer, token: Address): Promise<bigint> {
  const decimals = await deployer.client.readContract({ address: token, abi: erc20Abi, functionName: "decimals" });
  return bondCeilingOf(deployer.network(), { address: token, decimals });
}
