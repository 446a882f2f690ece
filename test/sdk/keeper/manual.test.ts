import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect } from "chai";
import { formatEther } from "viem";
import { DEFAULT_BUDGET } from "../../../sdk/keeper/index.js";
import { runCli } from "../../support/cli.js";
import { fleet, useStage } from "./support.js";

describe("docs/keeper.md", () => {
  const stage = useStage(fleet);
  const page = readFileSync("docs/keeper.md", "utf8");

  it("has commands that run", async () => {
    for (const [, line] of page.matchAll(/^valora-oracles (.*)$/gm)) {
      expect(await runCli(line.split(" "), { env: { RPC_URL: stage.proxy.url } })).to.include({ status: 0 });
    }
    expect(await stage.outcomeOf(stage.set.refs[0])).to.equal("yes");
  });

  it("states the budget that the keeper has, as does the command's help", async () => {
    const help = (await runCli(["keeper", "--help"])).stdout.replace(/\s+/g, " ");
    const { gasPerStep, gasPerDay, valuePerStep, valuePerDay } = DEFAULT_BUDGET;
    for (const [flag, limit] of [
      ["gas-per-step", gasPerStep],
      ["gas-per-day", gasPerDay],
      ["value-per-step", formatEther(valuePerStep)],
      ["value-per-day", formatEther(valuePerDay)],
    ]) {
      expect(page.replaceAll(",", "")).to.match(new RegExp(`\`--${flag}\` +\\| ${limit} `));
      expect(help).to.match(new RegExp(`--${flag} [^(]*\\(default: ${limit}\\)`));
    }
  });

  it("has an example that settles a question", async () => {
    const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "examples/keeper.ts"]);
    expect(stdout).to.contain("is final: yes.").and.contain("Steps sent: 1");
  });
});
