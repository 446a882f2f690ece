import { createExecutor } from "rocketh";
import type { DeploymentStore, Environment, ExecutionParams, ModuleObject } from "rocketh/types";
import { defineChain } from "viem";
import type { Run } from "./run.js";
import { scriptsFor } from "./scripts.js";

export interface ExecuteOptions {
  /** By default, every script runs. */
  tags?: readonly string[];
  /** Seconds between looks for a receipt. */
  pollingInterval: number;
  /** Is told the gas price before anything is sent, and stops the run by throwing. */
  confirm?: (question: string) => Promise<void>;
}

/** Runs the scripts on rocketh, hardhat-deploy's executor. The provider's first account deploys. */
export function executeScripts(
  provider: { request(args: { method: string; params?: unknown }): Promise<unknown> },
  store: DeploymentStore,
  run: Run,
  { tags = [], pollingInterval, confirm }: ExecuteOptions,
): Promise<Environment> {
  const { name, chainId } = run.settings;
  const nativeCurrency = { name: "Native coin", symbol: "coin", decimals: 18 };
  const info = defineChain({ id: chainId, name, nativeCurrency, rpcUrls: { default: { http: [] } } });
  const executor = createExecutor(store, {
    async prompt({ message }) {
      await confirm?.(message);
      return { proceed: true };
    },
    exit: () => undefined,
  });
  return executor.resolveConfigAndExecuteDeployScriptModules(
    scriptsFor(run.settings).map(
      (module, index) => ({ id: `${String(index).padStart(3, "0")}-${module.tags[0]}`, module }) as ModuleObject,
    ),
    {
      accounts: { deployer: 0 },
      defaultPollingInterval: pollingInterval,
      environments: { [name]: { chain: chainId } },
      chains: { [chainId]: { info } },
    },
    {
      environment: name,
      provider: provider as ExecutionParams["provider"],
      tags: [...tags],
      saveDeployments: true,
      askBeforeProceeding: confirm !== undefined,
      extra: run,
    },
  );
}
