import { once } from "node:events";
import { InputError } from "../../../core/errors.js";
import { quote } from "../../../core/values/index.js";
import { PEOPLE } from "../../../adapters/kit/local-chain.js";
import { startSandbox } from "../../../sandbox/index.js";
import { loadSettings } from "../../../sdk/node/networks.js";
import type { Cli } from "../../command.js";
import { SANDBOX_ENDPOINT } from "../../network.js";
import { style, table } from "../../output.js";

const REPLAY = "Use no real key: what it signs here is valid on the real chain too.";

export default async function sandbox({
  io,
  out,
  options,
  backends,
}: Cli<{ port?: string; bare?: boolean }>): Promise<void> {
  const { port = new URL(SANDBOX_ENDPOINT).port } = options;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
    throw new InputError(`--port is ${quote(port)}. Give a number up to 65535, or 0 for any free port.`);
  }
  const { network: name = "sandbox", bare } = options;
  const settings = loadSettings(name, backends);
  const stop = io.stopSignal();
  out.progress("Starting the sandbox…");
  const running = await startSandbox({ port: Number(port), network: settings, bare }).catch((error: unknown) => {
    if (!stop.aborted) throw error;
  });
  if (!running) return;

  const { url, network } = running;
  const accounts = Object.fromEntries(PEOPLE.map((person) => [person, running.wallet(person).account.address]));
  const contracts = Object.fromEntries(Object.entries(network.contracts).map(([name, { address }]) => [name, address]));
  out.result(
    { url, chainId: network.chainId, contracts, accounts },
    ...(bare ? [] : [style.bold("Contracts"), ...table(Object.entries(contracts)), ""]),
    style.bold(`Accounts, each with a million ${network.collateral}; choose one with --account`),
    ...table(Object.entries(accounts)),
    "",
    `The sandbox is at ${style.green(url)}, chain ${network.chainId}. Ctrl-C stops it, and all on it is lost.`,
    ...(options.network ? [`Give other commands --network ${name} --rpc ${url}. ${REPLAY}`] : []),
  );
  if (!stop.aborted) await once(stop, "abort");
  await running.stop();
}
