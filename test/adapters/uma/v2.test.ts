import { expect } from "chai";
import { DAY } from "../../../core/question.js";
import { TOO_EARLY } from "../../../adapters/uma/terms.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18, usdc, useWorld } from "../../support/world.js";
import { REWARD, Uma } from "./support.js";

describe("uma-v2: publishing", () => {
  const world = useWorld();
  const uma = new Uma(world, "uma-v2");
  const { posted, won } = uma.money;

  async function published(changes = {}) {
    const q = await uma.open(changes);
    expect(await q.work()).to.deep.equal(["publish"]);
    return q;
  }
  const proposeAtOracle = async (q, value, who = "alice") =>
    uma.run(who, (await q.attempt()).propose(value, world.chain.accounts[who]));
  async function closed() {
    const q = await published();
    await q.sponsor("bob", 7n);
    await world.chain.warpTo(q.question.deadline);
    expect(await q.work()).to.deep.equal(["close"]);
    return q;
  }

  it("makes an event-based request with the bond, liveness and reward, and no callbacks", async () => {
    const q = await published({ liveness: DAY });
    const request = await world.chain.client.readContract({
      ...uma.oracle,
      functionName: "getRequest",
      args: (await q.attempt()).settle.args,
    });
    expect(request.reward).to.equal(REWARD);
    expect(request.requestSettings).to.deep.equal({
      eventBased: true,
      refundOnDispute: true,
      callbackOnPriceProposed: false,
      callbackOnPriceDisputed: false,
      callbackOnPriceSettled: false,
      bond: usdc(500),
      customLiveness: BigInt(DAY),
    });
    await expectRevert(proposeAtOracle(q, TOO_EARLY), "Cannot propose 'too early'");
  });

  it("publishes only after the time, once, and also through resolve", async () => {
    const q = await uma.ask();
    const publish = () => uma.send("bob", "publish", [q.question]);
    await expectRevert(publish(), "TooEarlyToAnswer");
    await world.chain.warpTo(q.question.time + 1);
    await q.resolve();
    await q.resolve();
    expect(await q.events("RequestPublished")).to.deep.equal([{ id: q.id, attempt: 0n, reward: 0n }]);
    await expectRevert(publish(), "AlreadyPublished");
    await proposeAtOracle(q, 0n);
    await world.chain.warpBy(DAY);
    await expectRevert(publish(), "AlreadyPublished");
  });

  it("pays a proposer at the oracle the published reward and one added later", async () => {
    const q = await published();
    await q.sponsor("bob", 7n);
    await proposeAtOracle(q, e18(1));
    expect((await q.progress()).proposals[0]).to.include({ answer: "yes", payee: world.chain.accounts.alice });
    expect(await q.expire()).to.equal("yes");
    expect(await uma.owed("alice")).to.equal(7n);
    expect(await uma.gains("alice", "bob", "creator")).to.deep.equal([REWARD + 7n, -7n, -REWARD]);
  });

  it("refunds a later reward when a proposer at the oracle names the adapter as payee", async () => {
    const q = await published();
    await q.sponsor("bob", 7n);
    await uma.run("alice", (await q.attempt()).propose(0n, uma.address));
    expect([await q.expire(), await uma.owed("bob")]).to.deep.equal(["no", 7n]);
  });

  it("keeps the fee that a request was published with, and takes the new one for the next", async () => {
    const q = await published({ reopenOnDispute: true });
    await uma.setFinalFee(usdc(400));
    const bondOf = async () => (await uma.read("bondOf", q.question))[1];
    expect(await bondOf()).to.equal(posted);
    await q.propose("yes");
    await q.dispute();
    expect(await bondOf()).to.equal(usdc(900));
    await q.propose("yes");
    expect(await balanceOf(world, "proposer")).to.equal(usdc(1_000_000 - 750 - 900));
  });

  for (const value of [e18(42), 1n]) {
    it(`reopens when ${value} passes undisputed, which takes only the reward that was at UMA`, async () => {
      const q = await published();
      await q.sponsor("bob", 7n);
      await proposeAtOracle(q, value);
      expect((await q.progress()).proposals[0].answer).to.equal(value);
      expect(await q.expire()).to.equal("pending");
      expect((await q.progress()).stakes.reward).to.equal(7n);
      await q.propose("no");
      expect(await q.expire()).to.equal("no");
      await expectRevert(uma.send("creator", "refund", [q.question, [0n]]), "RewardNotHeld");
      expect(await uma.gains("alice", "proposer", "creator")).to.deep.equal([REWARD, 7n, -REWARD]);
    });
  }

  it("takes the voters' answer over the proposal, and returns every reward", async () => {
    const q = await uma.disputed();
    await q.sponsor("bob", 7n);
    await q.vote("no");
    expect(await q.resolve()).to.equal("no");
    expect(await uma.gains("disputer", "proposer", "creator", "bob")).to.deep.equal([won, -posted, 0n, 0n]);
  });

  it("pays an upheld proposer only the reward that was added after publishing", async () => {
    const q = await uma.disputed();
    await q.sponsor("bob", 7n);
    await q.vote("yes");
    await q.work();
    expect(await uma.gains("proposer", "creator", "bob")).to.deep.equal([won + 7n, 0n, -7n]);
  });

  it("tells a sponsor how to get back a reward that nobody claimed, and that works", async () => {
    const q = await closed();
    expect([await uma.owed("bob"), await uma.owed("creator")]).to.deep.equal([7n, 0n]);
    const { next, watch } = await q.progress();
    expect(next[0].what)
      .to.include("reward of 5 USDC, which stays at UMA")
      .and.include(`question ${q.id} with a bond of 750 USDC`);
    expect(watch).to.deep.equal([q.id]);
    await expectRevert(uma.send("creator", "refund", [q.question, [0n]]), "RewardNotHeld");

    await q.propose("yes", "creator");
    await expectRevert(uma.send("creator", "refund", [q.question, [0n]]), "RewardNotHeld");
    expect(await q.expire()).to.equal("unanswered");
    expect(await uma.gains("creator", "bob")).to.deep.equal([0n, 0n]);
    expect(await q.progress()).to.deep.equal({ stage: "final", next: [], steps: [] });
  });

  it("returns a reward that a dispute refunds after the question is closed", async () => {
    const q = await closed();
    await proposeAtOracle(q, e18(1));
    await q.dispute();
    expect(await q.work()).to.deep.equal(["release"]);
    await expectRevert(uma.send("creator", "refund", [q.question, [0n]]), "NothingToRefund");
    await expectRevert(uma.send("bob", "refund", [q.question, [1n]]), "NothingToRefund");
    expect(await uma.gains("creator", "bob")).to.deep.equal([0n, 0n]);
  });

  it("takes no answer that nobody could have disputed, once UMA has delisted the identifier", async () => {
    const q = await published();
    await uma.delistOwnIdentifier();
    await expectRevert(q.proposeRaw("yes"), "IdentifierNotWhitelisted");
    await proposeAtOracle(q, e18(1));
    expect(await q.expire()).to.equal("pending");
    await world.chain.warpTo(q.question.deadline);
    expect(await q.resolve()).to.equal("unanswered");
  });
});
