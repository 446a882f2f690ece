import { expect } from "chai";
import { execFileSync } from "node:child_process";
import { HOUR } from "../../core/question.js";
import { ask, tryToPropose } from "../../examples/oracle-client.js";
import { connectionAs } from "../../sandbox/outside.js";
import { createOracleClient } from "../../sdk/index.js";
import { runCli } from "../support/cli.js";
import { usdc, useWorld } from "../support/world.js";

describe("the manual's examples of the oracle client", () => {
  const world = useWorld();

  it("ask with typed settings, and propose once the feed has had its turn", async () => {
    const time = (await world.chain.now()) + 24 * HOUR;
    const id = await ask(connectionAs(world, "creator"), time);
    const oracle = createOracleClient(connectionAs(world, "proposer"));
    await world.chain.warpTo(time + 300);
    await tryToPropose(oracle, id);
    expect((await oracle.status(id)).stage).to.equal("open");
    await tryToPropose(oracle, id);
    const { stage, stakes } = (await oracle.status(id)).children[1];
    expect([stage, stakes!.bond, stakes!.reward]).to.deep.equal(["proposed", usdc(500), usdc(5)]);
  });

  it("include the README's, which runs to its answer", () => {
    const printed = execFileSync(process.execPath, ["--import", "tsx", "examples/quickstart.ts"], { encoding: "utf8" });
    expect(printed).to.equal("yes\n");
  });
});

describe("the manual's scenario", () => {
  it("plays every kind of step", async () => {
    const { json } = await runCli(["simulate", "examples/claims/8-fallback.yaml", "examples/scenario.yaml", "--json"]);
    expect(json[0]).to.include({ outcome: "yes", backend: "uma-v3" });
    expect(json[0].timeline.filter(({ refused }) => refused)).to.be.empty;
  });
});
