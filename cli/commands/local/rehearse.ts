import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../core/errors.js";
import { networkNames } from "../../../core/networks/resolve.js";
import { withoutRocketh } from "../../../deploy/support/optional.js";
import { isPath, loadSettings } from "../../../sdk/node/networks.js";
import type { Cli } from "../../command.js";
import { table } from "../../output.js";

export default async function rehearseCommand(cli: Cli<{ fork?: string }>, given: string[]): Promise<void> {
  const { io, out, options, backends } = cli;
  const { fork } = options;
  const names = [...(options.network ? [options.network] : []), ...given];
  if (names.length === 0) throw new InputError(`Give a network's file, or one of ${networkNames.join(", ")}.`);
  if (fork !== undefined && names.length > 1) throw new InputError("--fork takes one network at a time.");
  if (fork) out.secrets.addEndpoint(fork);

  // As `hardhat deploy` finds it.
  const fileOf = (name: string): string => {
    const file = io.env.DEPLOYMENTS_DIR && join(io.env.DEPLOYMENTS_DIR, `${name}.json`);
    return !isPath(name) && file && existsSync(file) ? file : name;
  };
  const files = names.map((name) => loadSettings(fileOf(name), backends));
  const { rehearse } = await import("../../../sandbox/rehearsal/rehearse.js").catch(withoutRocketh);
  for (const file of files) {
    const { gas, markets } = await rehearse(file, {
      fork,
      say: (line) => (out.json ? out.note(line) : out.print(line)),
    });
    const total = { what: `Total, in ${gas.length} transactions`, gas: gas.reduce((sum, row) => sum + row.gas, 0n) };
    const rows = [...gas, total].map((row) => [`  ${row.what}`, row.gas.toLocaleString("en").padStart(12)]);
    out.result(
      { network: file.name, gas, markets: markets.map(({ backend, outcome }) => ({ backend, outcome })) },
      `Gas to deploy on ${file.name}:`,
      ...table(rows),
      "Nothing was recorded.",
      "",
    );
  }
}
