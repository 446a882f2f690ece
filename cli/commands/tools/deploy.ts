import { dirname, join, resolve } from "node:path";
import type { Provider } from "../../../adapters/kit/local-chain.js";
import { listOf } from "../../../deploy/runner/list.js";
import { withoutRocketh } from "../../../deploy/support/optional.js";
import { isPath, loadSettings } from "../../../sdk/node/networks.js";
import { chainOfRecords } from "../../../sdk/node/records.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { withSandboxFound } from "../../network.js";

export default async function deploy(given: Cli<{ tags?: string; replace?: string }>): Promise<void> {
  const { io, out, options, backends } = given;
  const { network: name = "sandbox", deployments, tags, replace = "" } = options;
  const settings = loadSettings(name, backends);
  const { deployAndCheck } = await import("../../../deploy/runner/run.js").catch(withoutRocketh);
  // Where the other commands look: in the folder that is named or under it, else beside the network's file.
  const parent = deployments ?? (isPath(name) ? dirname(name) : "deployments");
  const folder = resolve(deployments && chainOfRecords(deployments) ? parent : join(parent, settings.name));

  const key = io.env.DEPLOYER_PRIVATE_KEY || io.env.PRIVATE_KEY;
  out.secrets.add(key?.trim().replace(/^0x/i, "") ?? "");
  const cli = { ...given, io: { ...io, env: { ...io.env, PRIVATE_KEY: key } } };
  const sender = await connectWallet(cli, "deployer", await withSandboxFound(cli, { ...settings, contracts: {} }));
  const { account, walletClient, maxFeePerGas, maxPriorityFeePerGas, receiptTimeout } = sender;

  const { network, transactions } = await deployAndCheck({
    ...{ account, maxFeePerGas, maxPriorityFeePerGas, receiptTimeout, settings, folder },
    provider: walletClient as Provider,
    pollingInterval: walletClient.pollingInterval / 1000,
    ifLocal: deployments ? undefined : "Give --deployments a folder for them, or use rehearse.",
    tags: tags ? listOf(tags) : undefined,
    replace: listOf(replace),
    confirm: (price) =>
      sender.confirm([
        ["Records", folder],
        ["Gas", price.split("\n")[0] ?? ""],
      ]),
    say: (line) => (out.json ? out.note(line) : out.print(line)),
    onTransaction: () => (out.hasSent = true),
  });
  const contracts = Object.fromEntries(Object.entries(network.contracts).map(([each, { address }]) => [each, address]));
  const hint = deployments || !isPath(name) ? ` Give other commands --deployments ${parent}.` : "";
  out.result(
    { network: network.name, deployments: folder, contracts, transactions },
    `The records are in ${folder}. Keep them.${hint}`,
  );
}
