import { expect } from "chai";
import { InputError, OracleError } from "../../core/errors.js";
import { builtInBackends } from "../../adapters/index.js";
import { defineCommand } from "../../cli/command.js";
import { commands } from "../../cli/commands/index.js";
import { style, table } from "../../cli/output.js";
import { runCli } from "../support/cli.js";

const probe = (run) => [defineCommand({ name: "probe", summary: "probe", examples: ["probe"], run })];
const failing = (error, env = {}) => runCli(["probe"], { env, commands: probe(() => Promise.reject(error)) });

describe("the command line", () => {
  it("has help with an example for each command", async () => {
    for (const { name, aliases = [] } of commands) {
      for (const words of [name, ...aliases]) {
        const { status, stdout } = await runCli([...words.split(" "), "--help"]);
        expect(status, words).to.equal(0);
        expect(stdout, words).to.include(`Examples:\n  valora-oracles ${name}`);
      }
    }
    expect((await runCli([])).stdout).to.include("Commands:");
    expect((await runCli(["--version"])).stdout).to.match(/^\d+\.\d+\.\d+/);
  });

  it("exits with 2 for an unknown command, flag or missing argument, and prints nothing on standard output", async () => {
    for (const argv of [["chek"], ["market"], ["check"], ["check", "a", "b"], ["backends", "--jsn"]]) {
      expect(await runCli(argv), argv.join(" ")).to.include({ status: 2, stdout: "" });
    }
    expect((await runCli(["chek"])).stderr).to.include("Did you mean check?");
  });

  it("exits with 2 for bad input and 1 for a failure, with no stack trace unless asked", async () => {
    expect(await failing(new InputError("Wrong."))).to.include({ status: 2, stderr: "error: Wrong.\n" });
    expect(await failing(new OracleError("Failed."))).to.include({ status: 1, stderr: "error: Failed.\n" });
    expect((await failing(new TypeError("Oops"))).stderr).to.not.match(/^\s+at /m);
    expect((await failing(new TypeError("Oops"), { VALORA_DEBUG: "1" })).stderr).to.match(/^\s+at /m);
  });

  it("colours its own marks on a terminal only, and never passes on another's", async () => {
    const commands = probe(async ({ out }) => out.print(`${style.red("a\x1b[1m")} \x1b[31mb\x07`));
    const printed = async (options) => (await runCli(["probe"], { commands, ...options })).stdout;
    expect(await printed({ isTTY: true })).to.equal("\x1b[31ma\x1b[39m b\n");
    expect(await printed({})).to.equal("a b\n");
    expect(await printed({ isTTY: true, env: { NO_COLOR: "1" } })).to.equal("a b\n");
  });

  it("keeps standard output to JSON with --json", async () => {
    const commands = probe(async ({ out }) => {
      out.print("for people");
      out.progress("working");
      out.result({ amount: 2n ** 64n }, "also for people");
    });
    const stdout = '{"amount":"18446744073709551616"}\n';
    expect(await runCli(["probe", "--json"], { commands })).to.include({ status: 0, stdout, stderr: "working\n" });
  });

  it("aligns coloured cells, and keeps each to one line", async () => {
    const rows = [
      [style.bold("a"), "b\nc"],
      ["ddd", "e"],
    ];
    const { stdout } = await runCli(["probe"], { commands: probe(async ({ out }) => out.print(...table(rows))) });
    expect(stdout).to.equal("a    b c\nddd  e\n");
  });

  it("aligns cells by the columns that they take on a screen", async () => {
    const rows = ["試験", "🎉", "e\u0301", "abc"].map((cell) => [cell, "|"]);
    const { stdout } = await runCli(["probe"], { commands: probe(async ({ out }) => out.print(...table(rows))) });
    expect(stdout).to.equal("試験  |\n🎉    |\ne\u0301     |\nabc   |\n");
  });
});

describe("backends", () => {
  it("gives each backend's trust, delay, bond and networks", async () => {
    const { json } = await runCli(["backends", "--json"]);
    expect(json.map(({ backend }) => backend)).to.deep.equal(builtInBackends.map(({ backend }) => backend));
    for (const row of json) expect(row).to.include.keys("answers", "trusts", "delay", "bond", "networks");
    expect(json.find(({ backend }) => backend === "uma-v2").networks).to.include.members(["polygon", "sandbox"]);

    const onPolygon = (await runCli(["backends", "--json", "--network", "polygon"])).json;
    expect(onPolygon.find(({ backend }) => backend === "uma-skinny").networks).to.be.empty;
  });

  it("fits its table in 120 columns", async () => {
    const { stdout } = await runCli(["backends"]);
    for (const { backend } of builtInBackends) expect(stdout).to.match(new RegExp(`^${backend} `, "m"));
    for (const line of stdout.split("\n")) expect(line.length).to.be.at.most(120);
  });
});
