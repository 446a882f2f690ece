import { expect } from "chai";
import { readFileSync } from "node:fs";
import { commands } from "../../cli/commands/index.js";
import priceBoard from "../../examples/plugin/plugin.js";
import { PriceBoard, PriceBoardAdapter } from "../../generated/fixtures.js";
import { startSandbox } from "../../sandbox/index.js";
import { runCli, useFiles } from "../support/cli.js";

const [QUESTION, SCENARIO] = ["examples/plugin/question.yaml", "examples/plugin/scenario.yaml"];
const PLUGIN = ["--plugin", "examples/plugin/plugin.js"];

describe("--plugin", () => {
  const file = useFiles();

  it("is taken by every command", async () => {
    for (const { name } of commands) {
      expect((await runCli([...name.split(" "), "--help"])).stdout, name).to.include("--plugin <file>");
    }
  });

  it("settles a simulated market through the example, or leaves it unanswered on a stale price", async () => {
    const { status, json } = await runCli([
      "simulate",
      QUESTION,
      SCENARIO,
      file("idle.yaml", "{}"),
      ...PLUGIN,
      "--json",
    ]);
    expect(status).to.equal(0);
    expect(json[0]).to.include({ outcome: "yes", backend: "price-board", value: "3100" });
    expect(json[1]).to.include({ outcome: "unanswered" });
  });

  it("serves the commands on a running sandbox", async () => {
    const sandbox = await startSandbox({ backends: [priceBoard] });
    try {
      const cli = async (...words) => {
        const { status, stderr, json } = await runCli([...words, ...PLUGIN, "--rpc", sandbox.url, "--json"]);
        expect(status, stderr).to.equal(0);
        return json[0];
      };
      const { id, question } = await cli("ask", QUESTION);
      await sandbox.advance({ to: question.time - 600 });
      await cli("sandbox", "publish", "price-board", "GOLD/USD", "2900");
      await sandbox.advance({ to: question.time + 1 });
      const status = await cli("status", id);
      expect(status).to.include({ backend: "price-board", summary: "GOLD/USD >= 3000, at most 1h 6m old" });
      expect(status.terms).to.include({ condition: ">= 3000", feedId: 1 });
      expect(await cli("resolve", id)).to.include({ outcome: "no", value: "2900" });
    } finally {
      await sandbox.stop();
    }
  });

  it("adds to backends and check, and loads a file once", async () => {
    const { json } = await runCli(["backends", ...PLUGIN, ...PLUGIN, "--json"]);
    expect(json.at(-1)).to.deep.include({ backend: "price-board", networks: ["sandbox"] });
    expect((await runCli(["check", QUESTION, ...PLUGIN])).status).to.equal(0);
    expect((await runCli(["check", QUESTION])).status).to.equal(2);
  });

  it("names the file and the cause when it cannot be loaded", async () => {
    for (const [path, cause] of [
      ["missing.js", "no such file"],
      ["examples", "no such file"],
      [file("named.mjs", "export const mine = {};"), "by default"],
      [file("throws.mjs", 'throw new Error("No key.");'), "No key."],
      [file("half.mjs", 'export default { backend: "half" };'), "half lacks contract"],
    ]) {
      const { status, stderr } = await runCli(["backends", "--plugin", path]);
      expect(status).to.equal(2);
      expect(stderr).to.include(path).and.include(cause);
    }
  });

  it("ships the example with the functions of its contracts' sources", () => {
    const shipped = JSON.parse(readFileSync("examples/plugin/artifacts.json", "utf8"));
    expect(shipped.PriceBoard.abi).to.deep.equal(PriceBoard.abi);
    // The base may have gained some since it was compiled.
    const namesOf = ({ abi }) => abi.map(({ name }) => name);
    expect(namesOf(PriceBoardAdapter)).to.include.members(namesOf(shipped.PriceBoardAdapter));
  });
});
