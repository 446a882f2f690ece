import { existsSync } from "node:fs";
import { join } from "node:path";
import { builtInBackends } from "../../../adapters/index.js";
import { networkNames, resolveNetwork } from "../../../core/networks/resolve.js";
import { withBackends } from "../../../sdk/backends.js";
import { packageRoot } from "../../../sdk/node/package-root.js";
import { readJson } from "../../../sdk/node/records.js";
import type { Cli } from "../../command.js";
import { networkOf } from "../../network.js";
import { style, table } from "../../output.js";

const GAS_FILE = join(packageRoot, "bench", "gas.json");
const DEFAULT_WIDTH = 120;
const WIDEST_CELL = 40;
const NARROWEST_CELL = 10;

/** One question's whole life: a row of its own where the text's size matters, and otherwise its two calls. */
function gasOf(backend: string): bigint | undefined {
  const rows = existsSync(GAS_FILE) ? (readJson(GAS_FILE) as Record<string, number>) : {};
  const [life, ask, resolve] = ["600", "ask", "resolve"].map((name) => rows[`${backend}/${name}`]);
  const gas = life ?? (ask && resolve && ask + resolve);
  return gas ? BigInt(gas) : undefined;
}

/** Breaks text into lines of at most `width` characters, between words. */
const wrap = (text: string, width: number): string[] =>
  text.match(new RegExp(`\\S(?:.{0,${width - 2}}\\S)?(?= |$)|\\S+`, "g")) ?? [];

/** The table with its cells wrapped, as little as lets it fit. */
function fitted(columns: number, [heads = [], ...rows]: string[][]): string[] {
  for (let width = WIDEST_CELL; ; width--) {
    const wrapped = rows.flatMap((row) => {
      const cells = row.map((cell) => wrap(cell, width));
      const height = Math.max(...cells.map(({ length }) => length));
      return [[], ...Array.from({ length: height }, (_, i) => cells.map((cell) => cell[i] ?? ""))];
    });
    const [head = "", ...lines] = table([heads, ...wrapped]);
    if (width === NARROWEST_CELL || lines.every(({ length }) => length <= columns)) return [style.bold(head), ...lines];
  }
}

export default async function backends(cli: Cli): Promise<void> {
  const networks = cli.options.network
    ? [await networkOf(cli)]
    : networkNames.map((name) => withBackends(resolveNetwork(name), cli.backends));
  const rows = [...builtInBackends, ...cli.backends].map(({ backend, profile }) => ({
    backend,
    answers: profile.answers,
    trusts: profile.trusts,
    delay: profile.delay,
    bond: profile.bond,
    gas: gasOf(backend),
    networks: networks.filter(({ backends }) => Object.hasOwn(backends, backend)).map(({ name }) => name),
  }));
  for (const row of rows) cli.out.result(row);
  cli.out.print(
    ...fitted(cli.io.stdout.columns ?? DEFAULT_WIDTH, [
      ["Backend", "Answers", "Trusts", "Delay", "Bond", "Gas", "Networks"],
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
    "",
    "Gas is from asking to the final answer, undisputed, with 600 bytes of text where there is any.",
    "Networks are those that have the oracle, whether or not our adapter is deployed there.",
  );
}
