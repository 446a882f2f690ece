import { expect } from "chai";
import { DAY } from "../../../core/question.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { expectRevert } from "../../support/reverts.js";
import { contextOf, e18, usdc } from "../../support/world.js";
import { BOND, CLOSE, FINAL, useBench } from "./support.js";

describe("validators: idleness", () => {
  const v = useBench();
  let a, b, c;
  beforeEach(() => void ([a, b, c] = v.bonded));

  const link = (ref, claimId, { question } = ref) => v.adapter.send("keeper", "link", ref.id, claimId, question);

  /** Traded markets whose windows all close `closesIn` after `who` last was active. */
  async function marketsClosing(who, closesIn, count = 1) {
    const time = (await v.stakes.read("validatorOf", who)).activeAt + closesIn - CLOSE;
    const markets = [];
    for (let i = 0; i < count; i++) {
      const ref = await v.draft({ time });
      markets.push({ ...ref, claimId: await v.propose(ref) });
    }
    for (const market of markets) await v.trade(market, market.claimId, usdc(1));
    await v.warp(markets[0], 1);
    for (const market of markets) await link(market, market.claimId);
    return markets;
  }
  const bondAt = async (ref, offset, who = a) => {
    await v.at(ref, offset);
    await v.settle(who);
    return v.bondOf(who);
  };

  it("costs nothing for a market that closes within 30 days", async () => {
    const [ref] = await marketsClosing(a, 30 * DAY);
    expect(await bondAt(ref, 60 * DAY)).to.equal(BOND);
  });

  it("costs 0.5% for each market that closes later, once, when it has closed", async () => {
    const [ref] = await marketsClosing(a, 30 * DAY + 1, 3);
    expect(await bondAt(ref, CLOSE - 1)).to.equal(BOND);
    expect(await bondAt(ref, CLOSE)).to.equal(e18(4925));
    expect(await bondAt(ref, CLOSE + DAY)).to.equal(e18(4925));
    await marketsClosing(a, 40 * DAY);
    expect(await bondAt(ref, 60 * DAY)).to.equal(e18(4900.375));
  });

  it("counts ten markets a week at most, however many someone makes", async () => {
    const [ref] = await marketsClosing(a, 40 * DAY, 11);
    await marketsClosing(a, 47 * DAY - 1);
    expect(await bondAt(ref, CLOSE + 6 * DAY)).to.equal(e18(4750));
    expect(await bondAt(ref, CLOSE + 7 * DAY)).to.equal(e18(4750));
    await marketsClosing(a, 53 * DAY);
    expect(await bondAt(ref, 60 * DAY)).to.equal(e18(4726.25));
  });

  it("leaves out a market that is linked once it is too late to vote", async () => {
    await v.chain.warpBy(40 * DAY);
    const ref = await v.openMarket(usdc(1), { link: false });
    await v.vote(ref, [b]);
    await v.at(ref, CLOSE);
    await link(ref, ref.claimId);
    expect(await bondAt(ref, FINAL)).to.equal(BOND);
  });

  it("ends with a vote on any market, even one that is linked afterwards", async () => {
    const [ref] = await marketsClosing(a, 40 * DAY, 2);
    await v.vote(ref, [a]);
    const late = await v.openMarket(usdc(1), { link: false });
    await v.vote(late, [b]);
    await link(late, late.claimId);
    expect(await bondAt(late, CLOSE, a)).to.equal(BOND);
    expect(await bondAt(late, CLOSE, b)).to.equal(e18(4950));
  });

  it("is charged on the way out, and not ended by a top-up or a vote on a free question", async () => {
    await v.chain.warpBy(29 * DAY);
    await v.enlist(a, e18(1000));
    await v.vote(await v.open(), [a, b, c]);
    const [ref] = await marketsClosing(a, 50 * DAY);
    await v.warp(ref, CLOSE);
    await v.client(a).unstake("all");
    expect(await v.vlr.read("balanceOf", a)).to.equal(e18(5970));
  });

  it("is not caused by free questions, and is counted once for a question with two markets", async () => {
    await v.chain.warpBy(40 * DAY);
    const free = await v.open();
    expect(await bondAt(free, CLOSE)).to.equal(BOND);
    const ref = await v.draft();
    const claims = [await v.propose(ref), await v.propose(ref, "alice")];
    for (const claimId of claims) await v.trade(ref, claimId, usdc(1));
    await v.warp(ref, 1);
    for (const claimId of claims) await link(ref, claimId);
    expect(await bondAt(ref, CLOSE)).to.equal(e18(4975));
  });

  it("does not charge a newcomer for the past, or anyone who is banned", async () => {
    const [ref] = await marketsClosing(a, 40 * DAY);
    await v.vote(ref, [b]);
    await v.adapter.send("council", "findFabrication", ref.id, b, "Fake");
    await v.enlist("alice");
    expect(await bondAt(ref, 40 * DAY, "alice")).to.equal(BOND);
    await marketsClosing(b, 50 * DAY);
    expect(await bondAt(ref, 90 * DAY, b)).to.equal(e18(2500));
  });

  describe("at the minimum bond", () => {
    let alice, ref;
    beforeEach(async () => {
      alice = await v.enlist("alice", e18(1000));
      const [dust] = await marketsClosing(alice, 40 * DAY, 4);
      expect(await bondAt(dust, CLOSE, alice)).to.equal(e18(980));
      ref = await v.open();
    });

    it("leaves the vote, with no top-up", async () => {
      await v.vote(ref, [alice]);
      expect(await v.client().standing(alice)).to.include({ bond: e18(980), votingBond: e18(1000) });
    });

    it("leaves the right to dispute", async () => {
      await v.vote(ref, [a, b, c]);
      await v.fund(alice, e18(1000));
      await v.warp(ref, CLOSE);
      await v.client(alice).dispute(ref.id);
      expect((await v.adapter.read("disputeOf", ref.id))[0]).to.equal(alice);
    });

    it("does not excuse a slash for a wrong vote", async () => {
      await v.vote(ref, [a, b, c], [alice]);
      await v.warp(ref, FINAL);
      await expectRevert(v.attest(alice, await v.open(), "YES"), "StakeBelowMinimum", [alice, e18(951), e18(1000)]);
    });

    it("counts a loss only until it is replaced, or the validator withdraws", async () => {
      const rewind = await v.chain.snapshot();
      await v.enlist(alice, e18(50));
      expect(await v.stakes.read("votingBondOf", alice)).to.equal(e18(1030));
      await rewind();
      await v.client(a).unstake((await v.client().standing(a)).bond - e18(1000));
      expect(await v.stakes.read("votingBondOf", a)).to.equal(e18(1000));
    });
  });

  it("lets a loss make up half of a voting bond at most", async () => {
    await v.govern("setSlashRates", 500n, 2500n, 5000n, 200n);
    let last;
    for (const days of [40, 48, 56]) [last] = await marketsClosing(a, days * DAY, 10);
    expect(await bondAt(last, CLOSE)).to.equal(e18(2000));
    expect(await v.stakes.read("votingBondOf", a)).to.equal(e18(4000));
  });

  describe("once the minimum bond is raised", () => {
    it("charges each validator only for the markets that their bond could vote on", async () => {
      await v.enlist(b, BOND);
      await marketsClosing(a, 40 * DAY);
      await v.govern("setMinBond", e18(10_000));
      await marketsClosing(a, 48 * DAY, 2);
      await v.govern("setMinBond", e18(5000));
      const [last] = await marketsClosing(a, 56 * DAY);
      expect([await bondAt(last, CLOSE, a), await bondAt(last, FINAL, b)]).to.deep.equal([e18(4950), e18(9800)]);
    });

    it("does not charge for a market whose minimum was reached too late to vote, or for those before it", async () => {
      await v.govern("setMinBond", e18(8000));
      await marketsClosing(a, 40 * DAY);
      const [ref] = await marketsClosing(a, 48 * DAY);
      await v.enlist(a, e18(3000));
      await expectRevert(v.attest(a, ref, "YES"), "StakedTooLate");
      expect(await bondAt(ref, 40 * DAY)).to.equal(e18(8000));
      const [next] = await marketsClosing(a, 50 * DAY);
      expect(await bondAt(next, CLOSE)).to.equal(e18(7960));
    });
  });

  for (const [opensAfter, bond] of [
    [27 * DAY, e18(4975)],
    [27 * DAY + 1, BOND],
  ]) {
    it(`${bond === BOND ? "leaves out" : "counts"} a fallback's market that opens ${opensAfter} s late`, async () => {
      const time = (await v.chain.now()) + 40 * DAY;
      const resolution = [{ backend: "chainlink", feed: "ETH/USD", condition: "> 1", window: "3d" }];
      const input = {
        time,
        text: { title: "So?", description: "YES if so." },
        resolution: [...resolution, { backend: "validators" }],
      };
      const { ref: root } = await prepareQuestion(await contextOf(v.world), input, a);
      const claimId = await v.propose(root);
      await v.trade(root, claimId, usdc(1));
      await v.at(root, opensAfter);
      const receipt = await v.on("FallbackAdapter").send("keeper", "resolve", root.question, "0x");
      await link(v.adapter.events(receipt, "EvidenceWindowSet")[0], claimId, root);
      expect(await bondAt(root, 40 * DAY)).to.equal(bond);
    });
  }
});
