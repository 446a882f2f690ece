import { expect } from "chai";
import { DAY } from "../../../core/question.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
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
