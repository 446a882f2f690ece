import { expect } from "chai";
import { createPublicClient, custom, pad } from "viem";
import { proofOf } from "../../../adapters/uma/skinny-request.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { contextOf, useWorld } from "../../support/world.js";
import { LIVENESS, REWARD, Uma } from "./support.js";

describe("uma-skinny: rebuilding the request", () => {
  const world = useWorld();
  const uma = new Uma(world, "uma-skinny");
  const resolve = (q, proof) => uma.send("bob", "resolve", [q.question, proof]);

  /** The definition's view through an endpoint that serves logs as `serve` does. */
  async function progressThrough(q, serve) {
    const request = (call) => (call.method === "eth_getLogs" ? serve(call) : world.chain.provider.request(call));
    const client = createPublicClient({ transport: custom({ request }, { retryCount: 0 }) });
    const context = { ...(await contextOf(world)), client, network: { ...world.network, logRange: 100 } };
    return uma.definition.progress(context, await q.asked());
  }

  it("sends no reward to the oracle, so that a vote that never ends strands none", async () => {
    const q = await uma.disputed();
    expect((await q.attempt()).settle.args[4]).to.include({ reward: 0n });
    await q.vote("no");
    expect(await q.resolve()).to.equal("no");
    expect(await uma.owed("creator")).to.equal(REWARD);
  });

  it("neither answers nor closes without a proof while an attempt stands", async () => {
    const q = await uma.open();
    await q.propose("yes");
    await world.chain.warpTo(q.question.deadline);
    await resolve(q, "0x");
    expect(await q.outcome()).to.equal("pending");
    expect(await q.resolve()).to.equal("yes");
  });

  it("refuses a proof of the wrong size, from before the dispute, or of another question or attempt", async () => {
    const [other, q] = [await uma.open(), await uma.open({ reopenOnDispute: true })];
    await other.propose("yes");
    await q.propose("yes");
    const { proof } = await q.attempt();
    await q.dispute();
    const disputed = (await q.attempt()).proof;
    await world.chain.warpBy(LIVENESS);
    for (const size of [383, 385])
      await expectRevert(resolve(q, pad("0x01", { size })), "RequestProofMalformed", [BigInt(size), 384n]);
    for (const stale of [proof, (await other.attempt()).proof])
      await expectRevert(resolve(q, stale), "RequestMismatch");
    await q.propose("no");
    await expectRevert(resolve(q, disputed), "RequestMismatch");
    expect(await q.expire()).to.equal("no");
  });

  it("refuses a forged request, whether it claims to be live, expired, disputed or settled", async () => {
    const q = await uma.open();
    await q.propose("yes");
    const [, , timestamp, , request] = (await q.attempt()).settle.args;
    const { bob } = world.chain.accounts;
    for (const change of [
      { proposedPrice: 0n },
      { expirationTime: 0n },
      { disputer: bob },
      { disputer: bob, settled: true },
    ]) {
      await expectRevert(resolve(q, proofOf({ timestamp, request: { ...request, ...change } })), "RequestMismatch");
    }
  });

  it("needs few log queries where they are capped at 100 blocks, however old the question", async () => {
    // A text of its own keeps the definition from remembering this dispute from another test.
    const [calm, contested] = [await uma.open(), await uma.open({ text: "Was it long ago?" })];
    await calm.propose("yes");
    await contested.propose("yes");
    await world.chain.node.mine({ blocks: 250, interval: 1 });
    await uma.run("disputer", ...(await (await contested.attempt()).dispute(world.chain.accounts.disputer)));
    await world.chain.node.mine({ blocks: 20_000, interval: 1 });
    await contested.vote("no");
    await uma.run("bob", (await calm.attempt()).settle);

    const queriesFor = async (q) => {
      let queries = 0;
      const { steps } = await progressThrough(q, (call) => {
        queries++;
        expect(call.params[0].toBlock - call.params[0].fromBlock).to.be.below(100);
        return world.chain.provider.request(call);
      });
      expect(steps[0].action).to.equal("settle");
      return queries;
    };
    expect([await queriesFor(calm), await queriesFor(contested)]).to.deep.equal([1, 4]);
    await uma.run("bob", (await contested.attempt()).settle);
    expect(await queriesFor(contested)).to.equal(1);
  });

  it("throws rather than guess when the endpoint's logs lag", async () => {
    const q = await uma.open();
    await q.propose("yes");
    await uma.run("disputer", ...(await (await q.attempt()).dispute(world.chain.accounts.bob)));
    const firstOnly = async (call) => (await world.chain.provider.request(call)).slice(0, 1);
    for (const serve of [async () => [], firstOnly]) {
      expect((await failureOf(progressThrough(q, serve))).message).to.include(
        "logs lack the latest state of attempt 1",
      );
    }
  });
});
