import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readScenarioFile, startSimulator, type Simulator } from "../../../sandbox/index.js";
import { sandboxWith } from "../../../sandbox/settings.js";
import { loadQuestionFile, readBytes } from "../../../sdk/node/files.js";
import { packageRoot } from "../../../sdk/node/package-root.js";
import type { Cli } from "../../command.js";
import { style } from "../../output.js";
import { reportLines, reportRecord } from "../../report.js";

const CLAIMS = join(packageRoot, "examples", "claims");
const SCENARIOS = join(packageRoot, "examples", "scenarios");

const pathOf = (file: URL | string): string => (file instanceof URL ? fileURLToPath(file) : file);

/** Plays each claim under `examples/` with the scenario of the same name, and then each plug-in's example. */
export default async function demo({ out, backends }: Cli): Promise<void> {
  const network = sandboxWith({ backends });
  const examples = [
    ...(await readdir(CLAIMS))
      .sort()
      .map((name) => ({ question: join(CLAIMS, name), scenario: join(SCENARIOS, name) })),
    ...backends.flatMap(({ example }) => example ?? []),
  ];
  out.print(
    "Each claim becomes a market on a throwaway chain, and settles through its own oracle behind one interface.",
    "UMA and Chainlink's proxy are their real bytecode; voters, aggregators, NEST and USDC are stand-ins.",
    "Times count from the end of trading.",
    "",
  );
  let simulator: Simulator | undefined;
  let endsAt: number | undefined;
  try {
    for (const example of examples) {
      const { claim } = await loadQuestionFile(pathOf(example.question), network);
      const path = pathOf(example.scenario);
      const scenario = readScenarioFile(await readBytes(path), path, { backends });
      // Claims that end at the same time share a chain.
      if (!simulator || claim.endsAt !== endsAt) {
        await simulator?.stop();
        endsAt = claim.endsAt;
        simulator = await startSimulator({ endsAt, backends });
      }
      const report = await simulator.simulate(claim, scenario);
      out.result({ title: claim.title, ...reportRecord(report) }, style.bold(claim.title), ...reportLines(report));
    }
  } finally {
    await simulator?.stop();
  }
}
