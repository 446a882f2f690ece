import {
  createPublicClient,
  createWalletClient,
  custom,
  type Address,
  type Hash,
  type LocalAccount,
  type PublicClient,
} from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import type { Network, NetworkSettings } from "../../core/networks/network.js";
import { defineNetwork } from "../../core/networks/resolve.js";
import { endpointOf } from "../../core/rpc/endpoint.js";
import { checkSendOptions, type SendOptions } from "../../core/rpc/send.js";
import { signerOf } from "../../core/rpc/signer.js";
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
import { planOf, requireAccounts } from "./plan.js";
import { providerOver } from "./provider.js";
import { folderStore, forgetDropped, requireSameChain, retiredAddresses, retireRecord } from "./record-folder.js";

export interface DeployOptions extends SendOptions {
  provider: Provider;
  /** The deployer. Without it, the provider signs for its first account. */
  account?: LocalAccount;
  settings: NetworkSettings;
  /** The folder of this network's records. */
  folder: string;
  /** Refuses a development node, whose records must not land among real ones, with this advice. */
  ifLocal?: string;
  tags?: readonly string[];
  replace?: readonly string[];
  /** Is told the gas price before anything is sent, and stops the run by throwing. */
  confirm?: (question: string) => Promise<void>;
  /** Seconds between looks for a receipt. */
  pollingInterval?: number;
  say(line: string): void;
  /** Hears of each transaction once it is mined. */
  onTransaction?(): void;
}

export interface Deployed {
  network: Network;
  /** Its reads include every transaction of the run. */
  client: PublicClient;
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

async function refuseLocalNode(client: PublicClient, advice: string): Promise<void> {
  const version = await client.request({ method: "web3_clientVersion" }).catch(() => "");
  if (!/^(anvil|hardhat|ganache)/i.test(version)) return;
  throw new InputError(`The endpoint is a development node, whose records must not land among real ones. ${advice}`);
}

/** Everything that can be known to go wrong, before the first transaction. */
async function preflight(
  options: DeployOptions,
  client: PublicClient,
  plan: Script[],
  account: Address,
): Promise<void> {
  const { settings, folder, ifLocal, replace = [], say } = options;
  requireAccounts(settings, plan, account);
  const unknown = replace.find((name) => !Object.hasOwn(readRecords(folder) ?? {}, name));
  if (unknown) throw new InputError(`There is no ${unknown} to replace: ${folder} has no record of that name.`);
  if (ifLocal) await refuseLocalNode(client, ifLocal);

  // Only what this run builds on: a dormant oracle must not hold up another's adapter, nor a half-made deployment its
  // own completion. A misspelt backend has no script, and stays in.
  const covers = (scripts: Script[], name: string): boolean => scripts.some(({ backend }) => backend === name);
  const all = planOf(settings, [ALL]);
  const backends = Object.entries(settings.backends).filter(([name]) => covers(plan, name) || !covers(all, name));
  const needed =
    backends.length === Object.keys(settings.backends).length ? settings.backends : Object.fromEntries(backends);
  if (!(await consultDoctor(client, { ...settings, backends: needed, contracts: {} }, say))) {
    throw new OracleError("Nothing was sent. Fix the errors above, or take the backend out of the network's file.");
  }
  await requireSameChain(client, folder, settings);
  // A node that is behind would show no code for the last run's newest contract.
  const blocks = Object.values(defineNetwork(settings, readRecords(folder)).contracts).map(({ block }) => block);
  if (blocks.length > 0) endpointOf(client).expect(blocks.reduce((a, b) => (a > b ? a : b)));
  for (const hash of await forgetDropped(client, folder)) say(`The network dropped transaction ${hash}. Sending anew.`);
  if ((await client.getBalance({ address: account })) === 0n) {
    throw new InputError(`The deployer, ${account}, has nothing to pay for gas with on ${settings.name}.`);
  }
  const hasFactory = await client.getCode({ address: CREATE2_FACTORY });
  say(`Deploying from ${account}, ${hasFactory ? "through CREATE2" : "plainly, as the chain has no CREATE2 factory"}.`);
}

/** Checks a network, and runs the scripts in `deploy/` on it. */
export async function deployNetwork(options: DeployOptions): Promise<Deployed> {
  const { provider, settings, folder, tags = [ALL], replace, pollingInterval = 1, say } = options;
  checkSendOptions(options);
  const plan = planOf(settings, tags);
  const link = {
    transport: custom(provider, { retryCount: 0 }),
    pollingInterval: pollingInterval * 1000,
    cacheTime: 0,
  };
  const endpoint = endpointOf(createPublicClient(link));
  const { client } = endpoint;
  const signer = await signerOf(createWalletClient({ ...link, account: options.account }), settings.chainId);
  const account = signer.address;
  await preflight(options, client, plan, account);

  const transactions: Deployed["transactions"] = [];
  const run: Run = {
    settings,
    replace,
    say,
    onTransaction(what, hash) {
      transactions.push({ what, hash });
      options.onTransaction?.();
    },
    retire: (record) => retireRecord(folder, record),
    retired: (record) => retiredAddresses(folder, record),
  };
  const sender = providerOver({ ...options, endpoint, signer, network: settings });
  const { confirm } = options;
  const environment = await executeScripts(sender, folderStore(folder), run, { tags, pollingInterval, confirm });

  if (!plan.some((script) => script.tags.includes("handover"))) {
    const contracts = Object.entries(environment.deployments).map(([name, record]) => ({ ...record, name }));
    const kept = await powersOf(client, contracts, account);
    if (kept.length > 0) say(`The deployer still holds ${kept.join(", ")}. A run with no --tags finishes it.`);
  }
  say(`Sent ${transactions.length} transaction${transactions.length === 1 ? "" : "s"}.`);
  return { network: networkOf(environment, settings), client, transactions };
}

/** `deployNetwork`, and after a whole deployment `doctor` again, on our own contracts too. */
export async function deployAndCheck(options: DeployOptions): Promise<Deployed> {
  const deployed = await deployNetwork(options);
  if (options.tags || (await consultDoctor(deployed.client, deployed.network, options.say))) return deployed;
  throw new OracleError("Everything is deployed and on record, but doctor found the errors above.");
}
