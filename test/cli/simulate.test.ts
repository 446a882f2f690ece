import { expect } from "chai";
import { builtInBackends } from "../../adapters/index.js";
import { runCli, useFiles } from "../support/cli.js";

const CLAIM = "examples/claims/1-uma-v3.yaml";

describe("simulate", () => {
  const file = useFiles();

  it("plays each scenario from the same start, and says who was paid", async () => {
    const { status, json } = await runCli([
      "simulate",
      CLAIM,
      "examples/scenarios/1-uma-v3.yaml",
      file("idle.yaml", "{}"),
      "--json",
    ]);
    const paid = json.map((each) => Object.fromEntries(each.paid.map(({ who, amount }) => [who, amount])));
    expect(status).to.equal(0);
    expect(json[0]).to.include({ outcome: "yes", backend: "uma-v3", value: "1" });
    expect(paid[0]).to.include({ alice: "49.374686", bob: "-50", proposer: "-495", disputer: "250", treasury: "0.6" });
    expect(json[1]).to.include({ outcome: "unanswered", backend: null, value: "0" });
    expect(paid[1]).to.include({ alice: "-25.312657" }).and.not.have.property("proposer");
  });

  it("shows a step that the contracts refuse, and goes on", async () => {
    const steps = "steps: [{ at: -1h, propose: no }, { at: 1h, propose: yes }, { at: 4h, dispute: true }]";
    const { status, stdout } = await runCli(["simulate", CLAIM, file("late.yaml", steps)]);
    expect(status).to.equal(0);
    expect(stdout).to.match(
      /tries to propose NO\s+refused: It is too early[^]*tries to dispute\s+refused: .*final[^]*YES from uma-v3/,
    );
  });

  it("reports the mistakes of all its files before it starts a chain", async () => {
    const files = [file("q.yaml", "title: x"), file("s.yaml", "steps: 1"), "missing.yaml"];
    const { status, stdout, stderr } = await runCli(["simulate", ...files]);
    expect([status, stdout]).to.deep.equal([2, ""]);
    expect(stderr)
      .to.match(/q\.yaml:1[^]*s\.yaml:1[^]*missing\.yaml/)
      .and.not.include("Starting");
  });
});

describe("demo", () => {
  it("settles a market through every backend, with one dispute", async () => {
    const { status, json } = await runCli(["demo", "--json"]);
    expect(status).to.equal(0);
    expect(json.map(({ backend }) => backend)).to.include.members(builtInBackends.map(({ backend }) => backend));
    expect(json.map(({ outcome }) => outcome).join(" ")).to.equal("yes yes yes no yes no yes yes yes yes yes");
    const timeline = json.flatMap((each) => each.timeline);
    expect(timeline.filter(({ who }) => who === "disputer")).to.have.length(1);
    expect(timeline.filter(({ refused }) => refused)).to.be.empty;
  });
});
