import { existsSync } from "node:fs";
import { join } from "node:path";
import { twins } from "../../../adapters/index.js";
import type { Twin } from "../../../adapters/twin.js";
import { networkNames, resolveNetwork } from "../../../sdk/networks.js";
import { packageRoot } from "../../../sdk/node/package-root.js";
import { readJson } from "../../../sdk/node/records.js";
import type { Cli } from "../../command.js";
import { networkOf } from "../../network.js";
import { style, table } from "../../output.js";

const GAS_FILE = join(packageRoot, "bench", "gas.json");

/** A backend's first row in the benchmark is one question's whole life. */
function gasOf(backend: string): bigint | undefined {
  const rows = Object.entries(existsSync(GAS_FILE) ? (readJson(GAS_FILE) as Record<string, number | string>) : {});
  const gas = rows.find(([name]) => name.startsWith(`${backend}/`))?.[1];
  return gas === undefined ? undefined : BigInt(gas);
}

export default async function backends(cli: Cli): Promise<void> {
  const networks = cli.options.network ? [networkOf(cli)] : networkNames.map((name) => resolveNetwork(name));
  const rows = (twins as readonly Twin[]).map(({ backend, profile }) => ({
    backend,
    ...profile,
    gas: gasOf(backend),
    networks: networks.filter(({ backends }) => Object.hasOwn(backends, backend)).map(({ name }) => name),
  }));
  for (const row of rows) cli.out.result(row);
  cli.out.print(
    ...table([
      ["Backend", "Answers", "Trusts", "Delay", "Bond", "Gas", "Networks"].map(style.bold),
      ...rows.map(({ backend, answers, trusts, delay, bond, gas, networks }) => [
        backend,
        answers,
        trusts,
        delay,
        bond,
        gas?.toLocaleString("en") ?? "-",
        networks.join(", ") || "-",
      ]),
    ]),
  );
}
