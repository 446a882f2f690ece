import { createExecutor } from "rocketh";
import type { DeploymentStore, ExecutionParams, ModuleObject } from "rocketh/types";
import { parseEther, type Address } from "viem";
import type { Network, NetworkSettings } from "../adapters/network.js";
import { networkOf } from "../deploy/support/script.js";
import { scripts } from "../deploy/support/scripts.js";
import { sandboxSenderOf } from "../sdk/sandbox-addresses.js";
import type { LocalChain } from "./chain.js";

/** Keeps deployment records in memory, so that a local chain's never land among real ones. */
export function memoryStore(): DeploymentStore {
  const files = new Map<string, string>();
  return {
    listFiles: async (_folder, _network, filter = () => true) => [...files.keys()].filter(filter),
    deleteAll: async () => files.clear(),
    hasFile: async (_folder, _network, name) => files.has(name),
    writeFile: async (_folder, _network, name, content) => void files.set(name, content),
    writeFileWithChainInfo: async (chain, _folder, _network, name, content) =>
      void files.set(".chain", JSON.stringify(chain)).set(name, content),
    readFile: async (_folder, _network, name) => files.get(name) ?? Promise.reject(new Error(`No record ${name}.`)),
    deleteFile: async (_folder, _network, name) => void files.delete(name),
  };
}

/** Runs the scripts in `deploy/` on a local chain, without Hardhat. */
export async function runDeployScripts(
  chain: LocalChain,
  settings: NetworkSettings,
  store: DeploymentStore = memoryStore(),
): Promise<Network> {
  const senderOf = async (contract: string): Promise<Address> => {
    const address = sandboxSenderOf(contract);
    await chain.node.impersonateAccount({ address });
    await chain.node.setBalance({ address, value: parseEther("100") });
    return address;
  };
  const executor = createExecutor(store, { prompt: async () => ({ proceed: true }), exit: () => undefined });
  const environment = await executor.resolveConfigAndExecuteDeployScriptModules(
    Object.entries(scripts)
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([id, module]) => ({ id, module }) as ModuleObject),
    {
      accounts: { deployer: 0 },
      defaultPollingInterval: 0.02,
      chains: { [settings.chainId]: { info: chain.wallet("deployer").chain } },
    },
    {
      environment: settings.name,
      provider: chain.provider as ExecutionParams["provider"],
      extra: { settings, senderOf },
    },
  );
  return networkOf(environment, settings);
}
