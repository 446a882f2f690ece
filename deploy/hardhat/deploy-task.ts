import { createInterface } from "node:readline/promises";
import type { HardhatRuntimeEnvironment } from "hardhat/types/hre";
import { createPublicClient, custom } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import { deploymentsFolder as deployments } from "../runner/folder.js";
import { listOf, withNetwork } from "./task.js";

type Arguments = { tags?: string; replace?: string; plugin?: string; skipPrompts?: boolean; saveDeployments?: string };

async function ask(question: string): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(`${question}? [y/N] `).catch(() => "");
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new OracleError("Nothing was sent.");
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
    const { consultDoctor, deployNetwork } = await import("../runner/run.js");
    const { withBackends } = await import("../../sdk/backends.js");
    const { loadPlugins } = await import("../../sdk/node/plugins.js");
    const settings = withBackends(file, await loadPlugins(listOf(args.plugin ?? "")));
    const { provider } = await hre.network.create();
    const tags = args.tags ? listOf(args.tags) : undefined;
    const replace = listOf(args.replace ?? "");
    const say = console.log;

    const options = { provider: provider as never, settings, deployments, tags, replace, confirm, say };
    const { network } = await deployNetwork(options);
    // The SDK's bundled networks carry the records.
    await hre.tasks.getTask("build").run({ quiet: true });
    if (tags) return;
    const client = createPublicClient({ transport: custom(provider, { retryCount: 0 }), cacheTime: 0 });
    if (!(await consultDoctor(client, network, say))) {
      throw new OracleError("Everything is deployed and on record, but doctor found the errors above.");
    }
  });
