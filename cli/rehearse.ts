// npm run rehearse -- <network or file>... [--fork URL] [--plugin FILE]
import { parseArgs } from "node:util";
import { InputError, OracleError } from "../core/errors.js";
import { printable } from "../core/printable.js";
import { parseNetworkSettings } from "../core/networks/resolve.js";
import { withBackends } from "../sdk/backends.js";
import { loadPlugins } from "../sdk/node/plugins.js";
import { readJson } from "../sdk/node/records.js";
import { publicNetworks } from "../deploy/runner/folder.js";
import { readSettings } from "../deploy/runner/settings.js";
import { rehearse, type Rehearsal } from "../sandbox/rehearsal/rehearse.js";

function readArguments(): { names: string[]; fork?: string; plugins: string[] } {
  const usage = `Usage: npm run rehearse -- <network or file>... [--fork URL] [--plugin FILE]\nNetworks: ${publicNetworks().join(", ")}`;
  let parsed;
  try {
    parsed = parseArgs({
      allowPositionals: true,
      options: { fork: { type: "string" }, plugin: { type: "string", multiple: true } },
    });
  } catch (cause) {
    throw new InputError(usage, { cause });
  }
  const { positionals: names, values } = parsed;
  if (names.length === 0) throw new InputError(usage);
  if (values.fork !== undefined && names.length > 1) throw new InputError("--fork takes one network at a time.");
  return { names, fork: values.fork, plugins: values.plugin ?? [] };
}

function gasTable({ gas }: Rehearsal): string[] {
  const total = { what: `Total, in ${gas.length} transactions`, gas: gas.reduce((sum, row) => sum + row.gas, 0n) };
  const width = Math.max(...[...gas, total].map(({ what }) => what.length));
  return [...gas, total].map((row) => `  ${row.what.padEnd(width)} ${row.gas.toLocaleString("en").padStart(12)}`);
}

let secret: string | undefined;
const clean = (text: string): string => printable(secret ? text.replaceAll(secret, "the endpoint") : text);
const say = (line: string): void => console.log(clean(line));

try {
  const { names, fork, plugins } = readArguments();
  const backends = await loadPlugins(plugins);
  secret = fork;
  const files = names.map((name) =>
    name.endsWith(".json") ? parseNetworkSettings(readJson(name)) : readSettings(name),
  );
  for (const file of files) {
    const rehearsal = await rehearse(withBackends(file, backends), { fork, say });
    say([`Gas to deploy on ${file.name}:`, ...gasTable(rehearsal), "Nothing was recorded.", ""].join("\n"));
  }
} catch (error) {
  console.error(clean(error instanceof OracleError ? error.message : String((error as Error).stack ?? error)));
  process.exitCode = error instanceof InputError ? 2 : 1;
}
