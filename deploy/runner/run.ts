import { join } from "node:path";
import { createPublicClient, custom, getAddress, type Address, type Hash, type PublicClient } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import type { Network, NetworkSettings } from "../../core/networks/network.js";
import { executeScripts } from "../support/execute.js";
import { powersOf } from "../support/powers.js";
import { networkOf } from "../support/records.js";
import type { Run } from "../support/run.js";
import { ALL, type Script } from "../support/script.js";
import type { Provider } from "../../adapters/kit/local-chain.js";
import { CREATE2_FACTORY } from "../../sdk/doctor/chain.js";
import { diagnoseNetwork, isFailure } from "../../sdk/doctor/index.js";
import { formatDiagnosis, summarize } from "../../sdk/doctor/report.js";
import { readRecords } from "../../sdk/node/records.js";
import { REAL_DEPLOYMENTS } from "./folder.js";
import { planOf, requireAccounts } from "./plan.js";
import { folderStore, forgetDropped, requireSameChain, retireRecord } from "./record-folder.js";

export interface DeployOptions {
  /** It signs for its first account, the deployer. */
  provider: Provider;
  settings: NetworkSettings;
  /** The records go in a folder of the network's name under this one. */
  deployments: string;
  tags?: readonly string[];
  replace?: readonly string[];
  /** Is told the gas price before anything is sent, and stops the run by throwing. */
  confirm?: (question: string) => Promise<void>;
  /** Seconds between looks for a receipt. */
  pollingInterval?: number;
  say(line: string): void;
}

export interface Deployed {
  network: Network;
  transactions: { what: string; hash: Hash }[];
}

/** Says what `doctor` finds, less what passed. True if there is no error. */
export async function consultDoctor(
  client: PublicClient,
  network: Network,
  say: (line: string) => void,
): Promise<boolean> {
  const found = await diagnoseNetwork({ publicClient: client, network });
  for (const diagnosis of found) if (diagnosis.problem) say(formatDiagnosis(diagnosis));
  say(`doctor: ${summarize(found)}`);
  return !found.some(isFailure);
}

async function refuseLocalNode(provider: Provider): Promise<void> {
  const version = String(await provider.request({ method: "web3_clientVersion" }).catch(() => ""));
  if (!/^(anvil|hardhat|ganache)/i.test(version)) return;
  throw new InputError(
    "The endpoint is a development node, whose records must not land among real ones. " +
      "Use `npm run rehearse`, or set DEPLOYMENTS_DIR to another folder that holds the network's file.",
  );
}

/** Everything that can be known to go wrong, before the first transaction. */
async function preflight(
  options: DeployOptions,
  client: PublicClient,
  plan: Script[],
  account: Address,
): Promise<void> {
  const { provider, settings, deployments, replace = [], say } = options;
  const folder = join(deployments, settings.name);
  requireAccounts(settings, plan, account);
  const unknown = replace.find((name) => !Object.hasOwn(readRecords(folder) ?? {}, name));
  if (unknown) throw new InputError(`There is no ${unknown} to replace: ${folder} has no record of that name.`);
  if (deployments === REAL_DEPLOYMENTS) await refuseLocalNode(provider);

  // Only what this run builds on: a dormant oracle must not hold up another's adapter, nor a half-made deployment its
  // own completion. A misspelt backend has no script, and stays in.
  const covers = (scripts: Script[], name: string): boolean => scripts.some(({ backend }) => backend === name);
  const all = planOf(settings, [ALL]);
  const backends = Object.entries(settings.backends).filter(([name]) => covers(plan, name) || !covers(all, name));
  if (!(await consultDoctor(client, { ...settings, backends: Object.fromEntries(backends), contracts: {} }, say))) {
    throw new OracleError("Nothing was sent. Fix the errors above, or take the backend out of the network's file.");
  }
  await requireSameChain(client, folder, settings);
  for (const hash of await forgetDropped(client, folder)) say(`The network dropped transaction ${hash}. Sending anew.`);
  if ((await client.getBalance({ address: account })) === 0n) {
    throw new InputError(`The deployer, ${account}, has nothing to pay for gas with on ${settings.name}.`);
  }
  const hasFactory = await client.getCode({ address: CREATE2_FACTORY });
  say(`Deploying from ${account}, ${hasFactory ? "through CREATE2" : "plainly, as the chain has no CREATE2 factory"}.`);
}

/** Checks a network, and runs the scripts in `deploy/` on it. */
export async function deployNetwork(options: DeployOptions): Promise<Deployed> {
  const { provider, settings, deployments, tags = [ALL], replace, say } = options;
  const folder = join(deployments, settings.name);
  const client = createPublicClient({ transport: custom(provider, { retryCount: 0 }), cacheTime: 0 });
  const plan = planOf(settings, tags);
  const [first] = (await provider.request({ method: "eth_accounts" })) as string[];
  if (!first) throw new InputError("There is no account to deploy from. Set DEPLOYER_PRIVATE_KEY.");
  const account = getAddress(first);
  await preflight(options, client, plan, account);

  const transactions: Deployed["transactions"] = [];
  const run: Run = {
    settings,
    replace,
    say,
    onTransaction: (what, hash) => void transactions.push({ what, hash }),
    retire: (record) => retireRecord(folder, record),
  };
  const environment = await executeScripts(provider, folderStore(folder), run, {
    tags,
    pollingInterval: options.pollingInterval ?? 1,
    confirm: options.confirm,
  });

  if (!plan.some((script) => script.tags.includes("handover"))) {
    const contracts = Object.entries(environment.deployments).map(([name, record]) => ({ ...record, name }));
    const kept = await powersOf(client, contracts, account);
    if (kept.length > 0) say(`The deployer still holds ${kept.join(", ")}. Finish with --tags handover.`);
  }
  say(`Sent ${transactions.length} transaction${transactions.length === 1 ? "" : "s"}.`);
  return { network: networkOf(environment, settings), transactions };
}
