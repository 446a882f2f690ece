import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { readScenarioFile, startSimulator, type Simulator } from "../../../sandbox/index.js";
import { resolveNetwork } from "../../../sdk/index.js";
import { loadQuestionFile, readBytes } from "../../../sdk/node/files.js";
import { packageRoot } from "../../../sdk/node/package-root.js";
import type { Cli } from "../../command.js";
import { style } from "../../output.js";
import { reportLines, reportRecord } from "../../report.js";

const CLAIMS = join(packageRoot, "examples", "claims");
const SCENARIOS = join(packageRoot, "examples", "scenarios");

/** Plays each claim under `examples/` with the scenario of the same name. They all end at the same time. */
export default async function demo({ out }: Cli): Promise<void> {
  out.print(
    "Each claim becomes a market on a throwaway chain, and settles through its own oracle behind one interface.",
    "UMA and Chainlink's proxy are their real bytecode; voters, aggregators, NEST and USDC are stand-ins.",
    "Times count from the end of trading.",
    "",
  );
  let simulator: Simulator | undefined;
  try {
    for (const name of (await readdir(CLAIMS)).sort()) {
      const { claim } = await loadQuestionFile(join(CLAIMS, name), resolveNetwork("sandbox"));
      const scenario = readScenarioFile(await readBytes(join(SCENARIOS, name)), name);
      simulator ??= await startSimulator(claim);
      const report = await simulator.simulate(claim, scenario);
      out.result({ title: claim.title, ...reportRecord(report) }, style.bold(claim.title), ...reportLines(report));
    }
  } finally {
    await simulator?.stop();
  }
}
