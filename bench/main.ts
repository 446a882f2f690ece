import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { Command } from "commander";
import { startAnvil } from "../sandbox/anvil.js";
import { deployLocally } from "../sandbox/local-deployment.js";
import { measureBundles } from "./bundle.js";
import { oversized, regressions } from "./limits.js";
import type { Measure, Row } from "./row.js";

const FIGURES = new URL("gas.json", import.meta.url);
const GAS_AREAS = readdirSync(new URL("gas", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ name }) => basename(name, ".ts"));
const AREAS = [...GAS_AREAS, "bundle"];

/** A fixed start, so that the same code gives the same figures on any day. */
const START = 1_900_000_000;

const program = new Command("bench")
  .argument("[area...]", `any of ${AREAS.join(", ")}; by default, all`)
  .option("--json", "one line of JSON for each figure; bundles only if you name that area")
  .option("--check", "fail on a figure that is over its ceiling, or 2% over the committed one")
  .option("--write", "make these the committed figures")
  .parse();
const { json, check, write } = program.opts<{ json?: boolean; check?: boolean; write?: boolean }>();
const unknown = program.args.find((area) => !AREAS.includes(area));
if (unknown) program.error(`There is no area ${unknown}. There are ${AREAS.join(", ")}.`, { exitCode: 2 });
if (program.args.length > 0 && (check || write)) program.error("--check and --write take all areas.", { exitCode: 2 });

async function measureGas(areas: string[]): Promise<Row[]> {
  const rows: Row[] = [];
  const anvil = await startAnvil({ time: START });
  try {
    await anvil.provider.request({ method: "anvil_setBlockTimestampInterval", params: [1] });
    const world = await deployLocally(anvil.provider);
    const reset = await world.chain.snapshot();
    for (const area of areas) {
      const { default: measure } = (await import(`./gas/${area}.js`)) as { default: Measure };
      for (const { name, gas } of await measure(world)) {
        rows.push({ name, gas });
        console.log(
          json ? JSON.stringify({ name, gas: Number(gas) }) : name.padEnd(36) + gas.toLocaleString("en").padStart(10),
        );
      }
      await reset();
    }
  } finally {
    await anvil.stop();
  }
  return rows;
}

const chosen = program.args.length > 0 ? program.args : json && !check ? GAS_AREAS : AREAS;
const gasAreas = chosen.filter((area) => GAS_AREAS.includes(area));
const rows = gasAreas.length > 0 ? await measureGas(gasAreas) : [];
const bundles = chosen.includes("bundle") ? await measureBundles() : [];
for (const { name, bytes } of bundles) {
  const line = `${name.padEnd(36)}${(bytes / 1000).toFixed(1).padStart(10)} kB gzipped`;
  console.log(json ? JSON.stringify({ name, bytes }) : line);
}

if (write) {
  const figures = Object.fromEntries(rows.map(({ name, gas }) => [name, Number(gas)]));
  writeFileSync(FIGURES, `${JSON.stringify(figures, null, 2)}\n`);
}
if (check) {
  const problems = regressions(rows, JSON.parse(readFileSync(FIGURES, "utf8")) as Record<string, number>);
  if (problems.length > 0) problems.push("If that is meant, run `npm run bench -- --write`.");
  problems.push(...oversized(bundles));
  if (problems.length > 0) program.error(problems.join("\n"));
}
