import { expect } from "chai";
import { encodeErrorResult, encodeFunctionData, zeroAddress } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { standInTokenAbi } from "../../../generated/abis.js";
import { ReenteringBondToken } from "../../../generated/fixtures.js";
import { asAdmin } from "../../support/admin.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, collateralOf, e18, usdc } from "../../support/world.js";
import { BOND, CLOSE, FINAL, handle, useBench } from "./support.js";

describe("validators: fees", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  /** A market on which validators earn this many USDC: 20% of 0.5%. */
  const earning = (fees, options?) => v.openMarket(usdc(fees * 1000), options);
  const collect = () => v.fees.send("keeper", "collect");
  const shareOf = async (who) => (await v.fees.read("shareOf", who))[0];
  async function claims(...all) {
    const paid = [];
    for (const who of all) paid.push(v.fees.events(await v.fees.send(who, "claim", who), "FeesClaimed")[0].amount);
    return paid;
  }

  /** Makes these the active validators, and shares this many USDC among them. */
  async function start(fees, yes, no = []) {
    const ref = await earning(fees);
    await v.vote(ref, yes, no);
    await v.warp(ref, CLOSE + HOUR);
    return ref;
  }

  it("shares the market's 20% by bond among those who voted on a market, once", async () => {
    await v.enlist(a, BOND);
    await start(100, [a, b], [c]);
    expect(await claims(a, b, c, d, a)).to.deep.equal([usdc(50), usdc(25), usdc(25), 0n, 0n]);
    expect([await balanceOf(v.world, a), await balanceOf(v.world, v.fees.address)]).to.deep.equal([usdc(50), 0n]);
  });

  it("cannot be re-entered by the collateral while it pays", async () => {
    await start(100, [a, b]);
    const token = handle(v.world, collateralOf(v.world), ReenteringBondToken.abi);
    await v.chain.node.setCode({ address: token.address, bytecode: ReenteringBondToken.deployedBytecode });
    const { address, abi } = v.fees;
    const rewind = await v.chain.snapshot();
    for (const [functionName, ...args] of [["collect"], ["claim", a]]) {
      await rewind();
      // With the fees pulled, the next transfer is the payment, outside the market's own lock.
      await collect();
      await token.send("bob", "arm", address, encodeFunctionData({ abi, functionName, args }));
      expect(await claims(b)).to.deep.equal([usdc(50)]);
      expect(await token.read("response")).to.equal(
        encodeErrorResult({ abi, errorName: "ReentrancyGuardReentrantCall" }),
      );
    }
  });

  it("keeps fees until someone has been active for 72 hours, which a free question makes nobody", async () => {
    await earning(100);
    await v.vote(await v.open(), [a, b, c]);
    const ref = await earning(20);
    const signed = await v.sign(d, ref, "YES");
    await v.at(ref, HOUR);
    await v.adapter.send("keeper", "attest", signed);
    await v.at(ref, HOUR + CLOSE - 1);
    expect(await claims(d)).to.deep.equal([0n]);
    await v.at(ref, HOUR + CLOSE);
    expect(await claims(d, a)).to.deep.equal([usdc(120), 0n]);
  });

  it("gives a newcomer, however large, nothing of what was paid before their vote", async () => {
    await start(100, [a]);
    await v.enlist(b, 98n * BOND);
    await v.vote(await earning(1), [b]);
    await earning(100);
    expect(await claims(b, a)).to.deep.equal([usdc(99), usdc(102)]);
  });

  it("ends a share at the first midnight from 30 days after the last vote's window", async () => {
    const ref = await start(100, [a, b]);
    await v.vote(await earning(20), [b]);
    await earning(10);
    const until = Math.ceil((ref.question.time + CLOSE + 30 * DAY) / DAY) * DAY;
    await v.chain.nextBlockAt(until - 1);
    await collect();
    expect(await v.fees.read("totalShares")).to.equal(2n * BOND);
    await v.chain.nextBlockAt(until);
    await collect();
    expect([await v.fees.read("shareOf", a), await v.fees.read("totalShares")]).to.deep.equal([
      [0n, BigInt(until)],
      BOND,
    ]);
    await earning(40);
    expect(await claims(a, b)).to.deep.equal([usdc(65), usdc(105)]);
  });

  for (const days of [34, 400]) {
    it(`keeps what was earned through ${days} days with no transaction, and from a newcomer's dust vote`, async () => {
      await start(100, [a, b]);
      await earning(700);
      await v.chain.warpBy(days * DAY);
      await v.enlist("alice", 100n * BOND);
      const dust = await v.openMarket(100n);
      await v.vote(dust, ["alice"]);
      await v.settle(a, b);
      await v.warp(dust, FINAL);
      expect(await claims(v.address("alice"), a, b)).to.deep.equal([0n, usdc(400), usdc(400)]);
    });
  }

  it("leaves a lapsed validator's part with those who were active, not with whoever comes to settle it", async () => {
    const ref = await start(100, [a, b]);
    await v.warp(ref, 20 * DAY);
    await v.vote(await v.openMarket(100n), [b]);
    await v.warp(ref, 35 * DAY);
    await collect();
    await earning(600);
    await v.enlist(c, 100n * BOND);
    await v.vote(await v.openMarket(100n), [c]);
    await v.settle(a);
    expect(await claims(c, a, b)).to.deep.equal([0n, usdc(50), usdc(650)]);
  });

  it("holds back only the fees that nobody earned, and does so again after all have lapsed", async () => {
    await start(100, [a]);
    await v.chain.warpBy(40 * DAY);
    await collect();
    const [ref, other] = [await v.draft(), await v.draft({ time: (await v.chain.now()) + 9 * DAY })];
    const [claimId, running] = [await v.propose(ref), await v.propose(other)];
    await v.trade(ref, claimId, usdc(60_000));
    await v.warp(ref, 1);
    await v.adapter.send("keeper", "link", ref.id, claimId, ref.question);
    await v.vote(ref, [b]);
    await v.trade(ref, running, usdc(8000));
    await v.vote(ref, [c]);
    await v.warp(ref, FINAL);
    expect(await claims(a, b, c)).to.deep.equal([usdc(100), usdc(38), usdc(30)]);
  });

  it("gives no share for a vote that is first settled after its 30 days", async () => {
    const ref = await earning(100, { link: false });
    await v.vote(ref, [a]);
    await v.adapter.send("keeper", "link", ref.id, ref.claimId, ref.question);
    await v.warp(ref, 40 * DAY);
    await v.settle(a);
    expect([await shareOf(a), await v.fees.read("totalShares")]).to.deep.equal([0n, 0n]);
  });

  it("makes a voter active when the market is linked after the vote", async () => {
    const ref = await earning(100, { link: false });
    await v.vote(ref, [a]);
    await v.adapter.send("keeper", "link", ref.id, ref.claimId, ref.question);
    await v.client(a).claim();
    await v.warp(ref, FINAL);
    expect((await v.client(a).claim()).fees).to.equal(usdc(100));
  });

  it("lowers a share with the bond, raises it only with a vote, and keeps what was earned", async () => {
    const ref = await start(100, [a, b, c], [d]);
    await v.warp(ref, FINAL);
    await v.adapter.send("council", "findFabrication", ref.id, c, "Fake");
    await v.warp(ref, FINAL + 7 * DAY);
    await v.enlist(a, BOND);
    await v.client(b).unstake("all");
    await v.settle(a, d);
    expect(await Promise.all([a, b, c, d].map(shareOf))).to.deep.equal([BOND, 0n, 0n, e18(4750)]);
    expect(await v.fees.read("totalShares")).to.equal(e18(9750));
    expect(await claims(a, b, c, d)).to.deep.equal(Array(4).fill(usdc(25)));
  });

  it("lets validators vote and leave while the token has blacklisted the pool", async () => {
    await start(100, [a]);
    const usdcToken = handle(v.world, collateralOf(v.world), standInTokenAbi);
    await usdcToken.send("bob", "setBlacklisted", v.fees.address, true);
    await v.warp(await start(20, [a]), 30 * DAY);
    await v.stakes.send(a, "unstake", BOND, a);
    expect(await v.client().standing(a)).to.include({ bond: 0n, fees: 0n });
    await usdcToken.send("bob", "setBlacklisted", v.fees.address, false);
    expect(await claims(a)).to.deep.equal([usdc(120)]);
  });

  it("still pays what it holds after governance gives the market another pool", async () => {
    await start(100, [a]);
    await collect();
    await start(20, [a]);
    await v.market.send(await asAdmin(v.world), "setValidatorPool", b);
    await expectRevert(v.fees.send(a, "claim", zeroAddress), "UnusableRecipient");
    expect(await claims(a)).to.deep.equal([usdc(100)]);
  });
});
