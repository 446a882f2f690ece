import { join } from "node:path";
import { createInterface } from "node:readline/promises";
import type { HardhatRuntimeEnvironment } from "hardhat/types/hre";
import { privateKeyToAccount } from "viem/accounts";
import { InputError, OracleError } from "../../core/errors.js";
import { failover } from "../../core/rpc/failover.js";
import type { DeployOptions } from "../runner/run.js";
import { deploymentsFolder, REAL_DEPLOYMENTS } from "../runner/folder.js";
import { listOf } from "../runner/list.js";
import { withNetwork } from "./task.js";

type Arguments = { tags?: string; replace?: string; plugin?: string; skipPrompts?: boolean; saveDeployments?: string };

const IF_LOCAL = "Use `npm run rehearse`, or set DEPLOYMENTS_DIR to another folder that holds the network's file.";

async function ask(question: string): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(`${question}? [y/N] `).catch(() => "");
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new OracleError("Nothing was sent.");
}

/** With the URL and the key at hand, a transaction's hash is known before it is sent. Else Hardhat signs. */
async function connect(
  hre: HardhatRuntimeEnvironment,
  chainId: number,
): Promise<Pick<DeployOptions, "provider" | "account">> {
  const { provider, networkConfig: config } = await hre.network.create();
  const [key] = config.type === "http" && Array.isArray(config.accounts) ? config.accounts : [];
  if (config.type !== "http" || !key) return { provider: provider as never };
  return {
    provider: failover([await config.url.getUrl()], { chainId })({}) as never,
    account: privateKeyToAccount((await key.getHexString()) as `0x${string}`),
  };
}

/** `hardhat deploy`, with `doctor` before and after. */
export default (args: Arguments, hre: HardhatRuntimeEnvironment): Promise<void> =>
  withNetwork(hre, async (file) => {
    if (args.saveDeployments && args.saveDeployments !== "true") {
      throw new InputError("A deployment always keeps its records. To try one out, use `npm run rehearse`.");
    }
    const confirm = args.skipPrompts ? undefined : ask;
    if (confirm && !process.stdin.isTTY)
      throw new InputError("There is no terminal to confirm on. Pass --skip-prompts.");
    const { deployAndCheck } = await import("../runner/run.js");
    const { withBackends } = await import("../../sdk/backends.js");
    const { loadPlugins } = await import("../../sdk/node/plugins.js");
    const settings = withBackends(file, await loadPlugins(listOf(args.plugin ?? "")));
    await deployAndCheck({
      ...(await connect(hre, settings.chainId)),
      settings,
      folder: join(deploymentsFolder, settings.name),
      ifLocal: deploymentsFolder === REAL_DEPLOYMENTS ? IF_LOCAL : undefined,
      tags: args.tags ? listOf(args.tags) : undefined,
      replace: listOf(args.replace ?? ""),
      confirm,
      say: console.log,
      // The SDK's bundled networks carry the records.
    }).finally(() => hre.tasks.getTask("build").run({ quiet: true }));
  });
