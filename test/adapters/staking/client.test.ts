import { expect } from "chai";
import { diagnoseBackend } from "../../../sdk/doctor/backends.js";
import { staking } from "../../../adapters/index.js";
import { DAY, HOUR } from "../../../core/question.js";
import { standInTokenAbi } from "../../../generated/abis.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { previewResolution } from "../../../sdk/oracle/resolution.js";
import { createStakingClient } from "../../../sdk/staking/client.js";
import { failureOf } from "../../support/reverts.js";
import { collateralOf, contextOf, e18, usdc, useWorld } from "../../support/world.js";
import { gains, oracleOf } from "./support.js";

const text = { title: "Ada wins the final", description: "YES if she wins it." };
const source = (more = {}) => ({ backend: "staking", arbitrator: { backend: "uma-v2" }, ...more }) as const;

describe("staking: the SDK", () => {
  const world = useWorld();
  const stakerOf = (who) => createStakingClient(connectionAs(world, who));
  const inputOf = async (resolution, more = {}) => ({
    time: (await world.chain.now()) + HOUR,
    text,
    resolution,
    ...more,
  });
  async function open(resolution, more = {}) {
    const input = await inputOf(resolution, more);
    const { id } = await oracleOf(world, "creator").ask(input);
    await world.chain.warpTo(input.time + 1);
    return { id, input };
  }

  for (const [field, settings, kind] of [
    ["arbitrator", { arbitrator: undefined }],
    ["arbitrator", { arbitrator: "uma-v2" }],
    ["arbitrator.backend", { arbitrator: { backend: "chainlink" } }],
    ["arbitrator.backend", { arbitrator: { backend: "staking" } }],
    ["arbitrator.backend", { arbitrator: { backend: "uma-v3" }, condition: "> 1" }],
    ["arbitrator.backend", { arbitrator: { backend: "validators" } }, { outcomes: ["Ada", "Ben"] }],
    ["arbitrator.condition", { arbitrator: { backend: "uma-v2", condition: "> 1" } }],
    ["arbitrator.liveness", { arbitrator: { backend: "uma-v2", liveness: "1m" } }],
    ["arbitrator.bond", { arbitrator: { backend: "uma-v2", bond: "much" } }],
    ["arbitrator.reward", { arbitrator: { backend: "uma-v2", reward: "251 USDC" } }],
    ["bond", { bond: "0 USDC" }],
    ["escalateAt", { escalateAt: "500 USDC" }],
    ["liveness", { liveness: "31d" }],
    ["validityBond", { validityBond: "5 USDC" }, { early: true }],
  ] as const) {
    it(`names ${field} in ${JSON.stringify({ ...settings, ...kind })}`, async () => {
      const { findings } = await failureOf(oracleOf(world).tryAsk(await inputOf(source(settings), kind)));
      expect(findings.map((each) => each.field)).to.deep.equal([`resolution.${field}`]);
    });
  }

  it("warns of a round above the ceiling, and counts UMA behind it in a quorum", async () => {
    const [{ preview }] = previewResolution(world.network, await inputOf(source({ escalateAt: "9000 USDC" })));
    expect(preview.warnings[0].message).to.include("16000 USDC");
    const votes = await inputOf([source(), { backend: "uma-v3" }, { backend: "validators" }], { quorum: 2 });
    expect(previewResolution(world.network, votes)[1].preview.warnings[0].message).to.include("rest on UMA");
    await failureOf(oracleOf(world).tryAsk(votes));
  });

  it("asks nothing that the arbitrator would refuse", async () => {
    const arbitrator = { backend: "uma-v3", escalationManager: collateralOf(world) };
    const { errorName } = await failureOf(oracleOf(world).tryAsk(await inputOf(source({ arbitrator }))));
    expect(errorName).to.equal("NotAnEscalationManager");
  });

  it("pays a reward and a validity bond once, however often and late it is asked", async () => {
    const { id, input } = await open(source({ reward: "80 USDC", validityBond: "20 USDC" }));
    await oracleOf(world, "proposer").propose(id, "yes");
    expect((await oracleOf(world, "creator").ask(input)).hashes).to.be.empty;
    await oracleOf(world, "disputer").dispute(id);
    expect((await oracleOf(world, "creator").ask(input)).hashes).to.be.empty;
    expect(await gains(world, "creator")).to.deep.equal([usdc(-100)]);
  });

  it("fills part of a round in a list, and leaves it", async () => {
    const { id } = await open([source(), { backend: "validators" }]);
    await stakerOf("alice").fill(id, "no", "200 USDC");
    await stakerOf("bob").fill(id, "yes", usdc(100));
    expect((await stakerOf("bob").rounds(id)).open).to.deep.equal({ round: 0, size: usdc(500) });
    expect((await stakerOf("alice").leave(id)).amount).to.equal(usdc(200));
    await stakerOf("proposer").fill(id, "yes");
    expect((await failureOf(stakerOf("bob").leave(id))).message).to.include("full rounds");
    expect((await failureOf(stakerOf("bob").fill(id, "yes"))).errorName).to.equal("SameAnswer");
    expect(await gains(world, "alice", "bob", "proposer")).to.deep.equal([0, -100, -400].map(usdc));
  });

  it("challenges an outcome by name, and shows the arbitrator's text and clarifications", async () => {
    const { id } = await open(source(), { outcomes: ["Ada", "Ben"], clarifications: true });
    await oracleOf(world, "creator").clarify(id, "A walkover counts.");
    await oracleOf(world, "proposer").propose(id, "Ada");
    expect((await failureOf(oracleOf(world, "bob").dispute(id))).message).to.include("round fill");
    await stakerOf("bob").fill(id, "ben");
    await oracleOf(world).resolve(id);
    await oracleOf(world, "alice").propose(id, "Ben");
    await world.chain.warpBy(DAY);
    const { value, outcomes, clarifications } = await oracleOf(world).resolve(id);
    expect([value, outcomes, clarifications!.length]).to.deep.equal([e18(2), ["Ada", "Ben"], 1]);
  });

  it("has doctor find a token that refuses the adapter", async () => {
    const problems = async () =>
      (await diagnoseBackend(await contextOf(world), staking.backend)).flatMap(({ problem }) => problem ?? []);
    expect(await problems()).to.be.empty;
    const args = [world.network.contracts.StakingAdapter.address, true] as const;
    const token = { address: collateralOf(world), abi: standInTokenAbi };
    await world.chain.send("deployer", { ...token, functionName: "setBlacklisted", args });
    expect((await problems())[0].message).to.include("refuses the adapter");
  });
});
