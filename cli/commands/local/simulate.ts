import { InputError } from "../../../core/errors.js";
import { printableLine } from "../../../core/printable.js";
import { readScenarioFile, startSimulator } from "../../../sandbox/index.js";
import { sandboxWith } from "../../../sandbox/settings.js";
import { chainStartFor } from "../../../sandbox/simulation/scenario.js";
import { loadQuestionFile, readBytes } from "../../../sdk/node/files.js";
import { loadSettings } from "../../../sdk/node/networks.js";
import type { Cli } from "../../command.js";
import { style } from "../../output.js";
import { reportLines, reportRecord } from "../../report.js";

export default async function simulate({ out, options, backends }: Cli, file: string, paths: string[]): Promise<void> {
  const network = sandboxWith({ network: loadSettings(options.network ?? "sandbox", backends) });
  // Every file is read before the chain starts, so that all their mistakes are reported together.
  const question = loadQuestionFile(file, network);
  const reading = paths.map(async (path) => {
    const [bytes, read] = await Promise.all([readBytes(path), question.catch(() => undefined)]);
    return { path, scenario: readScenarioFile(bytes, path, { network, claim: read?.claim }) };
  });
  const failures = (await Promise.allSettled([question, ...reading])).flatMap((result) =>
    result.status === "rejected" ? [result.reason as Error] : [],
  );
  if (failures.length > 1 && failures.every((failure) => failure instanceof InputError)) {
    throw new InputError(failures.map(({ message }) => message).join("\n"));
  }
  const [{ claim }, scenarios] = await Promise.all([question, Promise.all(reading)]);

  out.progress("Starting a throwaway chain…");
  const simulator = await startSimulator({
    endsAt: claim.endsAt,
    from: chainStartFor(
      claim,
      scenarios.map(({ scenario }) => scenario),
    ),
    network,
  });
  try {
    for (const { path, scenario } of scenarios) {
      const report = await simulator.simulate(claim, scenario);
      out.result({ scenario: path, ...reportRecord(report) }, style.bold(printableLine(path)), ...reportLines(report));
    }
  } finally {
    await simulator.stop();
  }
}
