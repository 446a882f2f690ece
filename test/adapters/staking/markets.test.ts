import { expect } from "chai";
import { encodeFallback, encodeQuorum } from "../../../adapters/composite/terms.js";
import { readState } from "../../../adapters/staking/state.js";
import { DAY, refOf } from "../../../core/question.js";
import { stakingAdapterAbi } from "../../../generated/abis.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { createKeeper } from "../../../sdk/keeper/index.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { expectRevert } from "../../support/reverts.js";
import { contextOf, usdc } from "../../support/world.js";
import { useBench } from "../validators/support.js";
import { oracleOf } from "./support.js";

const text = { title: "Ada wins the final", description: "YES if she wins it." };
const resolution = { backend: "staking", arbitrator: { backend: "validators" } };

describe("staking: a market that the validators arbitrate", () => {
  const v = useBench();
  const prepare = async (time, more = {}) =>
    (await prepareQuestion(await contextOf(v.world), { time, text, resolution, ...more }, v.chain.accounts.creator))
      .ref;

  async function nested(time) {
    const { chainId, contracts } = v.world.network;
    const price = (feed) => prepare(time, { resolution: { backend: "chainlink", feed, condition: "> 1" } });
    const own = await prepare(time);
    const wrap = (name, terms) => refOf(chainId, contracts[name].address, { ...own.question, terms });
    const inner = wrap("FallbackAdapter", encodeFallback({ children: [own, await price("ETH/USD")], priors: [] }));
    const children = [inner, await price("BTC/USD")];
    return [wrap("QuorumAdapter", encodeQuorum({ children, priors: [], quorum: 2 })), own];
  }

  for (const [shape, build] of Object.entries({
    alone: async (time) => [await prepare(time)],
    "that can be answered early": async (time) => [await prepare(time, { early: true })],
    "in a list in a quorum": nested,
  })) {
    it(`goes to the council if nobody votes, ${shape}`, async () => {
      const [root, own = root] = await build((await v.chain.now()) + 3 * DAY);
      const claimId = await v.propose(root);
      await v.trade(root, claimId, usdc(700));
      await v.warp(root, 1);
      const keeper = createKeeper(connectionAs(v.world, "keeper"));
      await keeper.round();
      await oracleOf(v.world, "proposer").propose(own.id, "no");
      await oracleOf(v.world, "disputer").dispute(own.id);
      await keeper.round();

      const poll = await v.adapter.read("linkOf", claimId);
      expect((await v.tally.read("pollOf", poll)).volume).to.equal(usdc(700));
      await v.chain.warpBy(4 * DAY);
      expect(await oracleOf(v.world).resolve(own.id)).to.include({ outcome: "pending", stage: "disputed" });
      await v.client("council").council.rule(poll, "no");
      expect((await oracleOf(v.world).resolve(own.id)).outcome).to.equal("no");
    });
  }

  it("counts for no question but the one that was handed over", async () => {
    const root = await prepare((await v.chain.now()) + 3 * DAY);
    const claimId = await v.propose(root);
    await v.trade(root, claimId, usdc(700));
    await v.warp(root, 1);
    const read = { address: root.adapter, abi: stakingAdapterAbi, functionName: "arbitrationOf" } as const;
    const [, unasked] = await v.chain.client.readContract({ ...read, args: [root.question] });
    const link = (id) => v.adapter.send("keeper", "link", id, claimId, root.question);
    await expectRevert(link(await v.adapter.read("idOf", unasked)), "ClaimAsksOtherQuestion");

    await oracleOf(v.world, "proposer").propose(root.id, "no");
    await oracleOf(v.world, "disputer").dispute(root.id);
    await expectRevert(link((await v.ask({ time: root.question.time })).id), "ClaimAsksOtherQuestion");
    await link((await readState(await contextOf(v.world), root)).attempt!.id);
  });
});
