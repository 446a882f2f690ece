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

  it("makes an event-based request with the bond and liveness, and no reward or callbacks", async () => {
    const q = await published({ liveness: DAY });
    const request = await world.chain.client.readContract({
      ...uma.oracle,
      functionName: "getRequest",
      args: (await q.attempt()).settle.args,
    });
    expect(request.reward).to.equal(0n);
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

  it("owes a proposer at the oracle the rewards given before and after publishing", async () => {
    const q = await published();
    await q.sponsor("bob", 7n);
    await proposeAtOracle(q, e18(1));
    expect((await q.progress()).proposals[0]).to.include({ answer: "yes", payee: world.chain.accounts.alice });
    expect(await q.expire()).to.equal("yes");
    expect(await uma.owed("alice")).to.equal(REWARD + 7n);
    expect(await uma.gains("alice", "bob", "creator")).to.deep.equal([REWARD + 7n, -7n, -REWARD]);
  });

  it("refunds a reward when a proposer at the oracle names the adapter as payee", async () => {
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

  describe("a proposal at the oracle that is no answer", () => {
    async function behind(value = e18(42)) {
      const q = await published();
      await proposeAtOracle(q, value);
      return q;
    }

    for (const value of [e18(42), 1n]) {
      it(`earns nothing when ${value} passes undisputed`, async () => {
        const q = await behind(value);
        expect((await q.progress()).proposals[0].answer).to.equal(value);
        expect(await q.expire()).to.equal("pending");
        expect((await q.progress()).stakes.reward).to.equal(REWARD);
        await q.propose("no");
        expect(await q.expire()).to.equal("no");
        expect(await uma.gains("alice", "proposer", "creator")).to.deep.equal([0n, REWARD, -REWARD]);
      });
    }

    it("holds off no true proposal, and a vote on it then decides only its bonds", async () => {
      const q = await behind();
      expect((await q.progress()).stage).to.equal("open");
      await q.propose("yes");
      await uma.run("disputer", ...(await (await q.attempt(0)).dispute(world.chain.accounts.disputer)));
      await q.vote("no");
      expect(await q.expire()).to.equal("yes");
      expect(await uma.gains("alice", "disputer", "proposer")).to.deep.equal([-posted, won, REWARD]);
    });

    it("does not hold off the close", async () => {
      const q = await published();
      await world.chain.warpTo(q.question.deadline - 60);
      await proposeAtOracle(q, e18(42));
      await world.chain.warpTo(q.question.deadline);
      expect(await q.work()).to.deep.equal(["close"]);
      expect(await q.expire()).to.equal("unanswered");
      expect(await uma.gains("alice", "creator")).to.deep.equal([0n, 0n]);
    });

    it("makes room for another request only once it has expired", async () => {
      const q = await behind();
      await q.resolve();
      await expectRevert(uma.send("bob", "publish", [q.question]), "AlreadyPublished");
      await world.chain.warpBy(q.terms.liveness);
      expect(await q.work()).to.deep.equal(["reopen", "publish"]);
    });

    it("gives the voters' answer if it is disputed first", async () => {
      const q = await behind();
      await q.dispute();
      await expectRevert(q.proposeRaw("no"), "ProposalStands");
      await q.vote("yes");
      expect(await q.resolve()).to.equal("yes");
    });
  });

  it("takes the voters' answer over the proposal, and returns every reward", async () => {
    const q = await uma.disputed();
    await q.sponsor("bob", 7n);
    await q.vote("no");
    expect(await q.resolve()).to.equal("no");
    expect(await uma.gains("disputer", "proposer", "creator", "bob")).to.deep.equal([won, -posted, 0n, 0n]);
  });

  it("pays an upheld proposer every reward", async () => {
    const q = await uma.disputed();
    await q.sponsor("bob", 7n);
    await q.vote("yes");
    await q.work();
    expect(await uma.gains("proposer", "creator", "bob")).to.deep.equal([won + REWARD + 7n, -REWARD, -7n]);
  });

  it("returns the reward of a request that nobody answers", async () => {
    const q = await published();
    await world.chain.warpTo(q.question.deadline);
    expect(await q.work()).to.deep.equal(["close"]);
    expect(await uma.gains("creator")).to.deep.equal([0n]);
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
