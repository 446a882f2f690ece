import { expect } from "chai";
import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { runCli, useFiles } from "../support/cli.js";
import { failureOf } from "../support/reverts.js";
import { PRICE, questionFile } from "./support.js";

describe("check", () => {
  const write = useFiles();
  const check = (fields, ...flags) => runCli(["check", write("q.json", questionFile(fields)), ...flags]);

  it("gives the claim, trust scores and each source as JSON, with no endpoint", async () => {
    const resolution = [
      { ...PRICE, condition: "≥ $3,000.000000000000000001" },
      { backend: "uma-v2", reward: "5" },
    ];
    const { status, json } = await check(
      { resolution, description: "Resolves YES if the feed says so.", sources: ["Nature Medicine", "Our blog"] },
      "--json",
    );
    expect([status, json.length]).to.deep.equal([0, 1]);
    expect(json[0]).to.deep.include({
      title: "The trial meets its endpoint",
      endsAt: Date.UTC(2090, 5, 30, 12) / 1000,
      liquidity: "100",
      trust: [{ source: "Nature Medicine", score: "0.95" }, { source: "Our blog" }],
      warnings: [],
    });
    const [price, bonded] = json[0].resolution;
    expect(price).to.include({ backend: "chainlink", operator: ">=", threshold: "3000.000000000000000001" });
    expect(bonded.text).to.include("The trial meets its endpoint").and.include(json[0].description);
  });

  it("finds nothing to warn of in the manual's example", async () => {
    const { json } = await runCli(["check", "examples/question.yaml", "--json"]);
    expect(json[0]).to.deep.include({ ok: true, liquidity: "1000", warnings: [] });
  });

  it("shows people the voters' text, and warnings on standard error", async () => {
    const { status, stdout, stderr } = await check({ endsAt: "2020-01-01T00:00:00Z" });
    expect(status).to.equal(0);
    expect(stdout).to.include("ClinicalTrials.gov (trust 0.90)").and.include("Voters will read:");
    expect(stdout).to.include("valid for sandbox, with 2 warnings");
    expect(stderr).to.match(/^warning: .*q.json:7: endsAt: 2020-01-01T00:00:00Z is in the past/m);
  });

  it("exits with 2 and lists each problem", async () => {
    const { status, stderr, json } = await check({ endsAt: "03/04/2030", liquidity: "5,000" }, "--json");
    expect(status).to.equal(2);
    expect(stderr).to.match(/^error: .*q.json:7: endsAt: .*ambiguous.*\nerror: .*q.json:13: liquidity: .*Write 5000/);
    expect(json[0].problems.map(({ field }) => field)).to.deep.equal(["endsAt", "liquidity"]);
  });

  it("checks against another network's settings", async () => {
    const { status, stderr } = await check({ resolution: { backend: "uma-skinny" } }, "--network", "polygon");
    expect(status).to.equal(2);
    expect(stderr).to.match(/polygon has no uma-skinny backend. Use one of .*uma-v2/);
  });

  it("lets no escape code out of a file, valid or not", async () => {
    const text = "a\x1b[2J\x1b]0;x\x07\x9b1m\u202e\rb";
    const valid = { title: text, description: text, category: text, sources: [text] };
    for (const fields of [valid, { [text]: 1, endsAt: text, resolution: { backend: text } }]) {
      for (const flags of [[], ["--json"]]) {
        const { status, stdout, stderr } = await check(fields, ...flags);
        expect(status).to.equal(fields === valid ? 0 : 2);
        expect((stdout + stderr).replaceAll("\n", "")).to.not.match(/[\p{Cc}\u202e]/u);
      }
    }
  });

  it("names what keeps a file from being read", async () => {
    const large = write("large.yaml", "#".repeat(3_000_000));
    const causes = { [`${large}.gone`]: "no such file", [dirname(large)]: "it is a folder", [large]: "over 1 MB" };
    for (const [path, cause] of Object.entries(causes)) {
      const { status, stderr } = await runCli(["check", path]);
      expect(status).to.equal(2);
      expect(stderr).to.include(cause);
    }
  });

  it("sets the exit status of the real process", async () => {
    const argv = ["--import", "tsx", "cli/bin.ts", "check", write("empty.yaml", "")];
    const { code, stdout, stderr } = await failureOf(promisify(execFile)(process.execPath, argv));
    expect([code, stdout]).to.deep.equal([2, ""]);
    expect(stderr).to.include("empty.yaml:1: It is empty.");
  });
});
