import type { DeploymentStore } from "rocketh/types";
import { parseEther, type Address } from "viem";
import type { Network, NetworkSettings } from "../core/networks/network.js";
import { withoutRocketh } from "../deploy/support/optional.js";
import { networkOf } from "../deploy/support/records.js";
import type { Run } from "../deploy/support/run.js";
import { sandboxSenderOf } from "../core/networks/sandbox-addresses.js";
import type { LocalChain } from "../adapters/kit/local-chain.js";
import { nominateProposer } from "./compound-timelock.js";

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
  // Loaded here, so that whatever else imports the sandbox works without the optional dependencies.
  const { executeScripts } = await import("../deploy/support/execute.js").catch(withoutRocketh);
  const run: Run = {
    settings,
    async senderOf(contract): Promise<Address> {
      const address = sandboxSenderOf(contract);
      await chain.node.impersonateAccount({ address });
      await chain.node.setBalance({ address, value: parseEther("100") });
      return address;
    },
  };
  const deploy = async (tags?: string[]): Promise<Network> =>
    networkOf(await executeScripts(chain.provider, store, run, { tags, pollingInterval: 0.02 }), settings);
  if (settings.governance.compoundTimelock) await nominateProposer(chain, await deploy(["governance"]));
  return deploy();
}
