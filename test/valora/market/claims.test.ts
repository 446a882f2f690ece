import { expect } from "chai";
import { zeroHash } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { standInTokenAbi } from "../../../generated/abis.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, collateralOf, usdc, useWorld } from "../../support/world.js";
import { eventsOf, handle, marketIn, Outcome, TEXT, YES } from "./support.js";

describe("ValoraMarket: proposing and rejecting", () => {
  const world = useWorld();
  let m;
  beforeEach(async () => (m = await marketIn(world)));
  const reject = (id, who = "curator") => m.market.send(who, "rejectClaim", id, "Not falsifiable");

  it("locks the liquidity, logs the text and stores where the log is", async () => {
    const before = await balanceOf(world, "creator");
    const receipt = await m.market.send("creator", "proposeClaim", m.adapter.address, m.question, TEXT, usdc(250));
    const [{ claimId, ...logged }] = eventsOf(receipt, "ClaimProposed");
    const shared = {
      adapter: m.adapter.address,
      questionId: await m.adapter.read.ask([m.question]),
      proposer: world.chain.accounts.creator,
      endsAt: m.question.time,
    };
    expect(logged).to.deep.equal({ ...shared, text: TEXT });
    expect(await m.claimOf(claimId)).to.deep.include({
      ...shared,
      opensAt: (await world.chain.now()) + 48 * HOUR,
      pool: { yes: usdc(250), no: usdc(250) },
      proposedAt: receipt.blockNumber,
    });
    expect(before - (await balanceOf(world, "creator"))).to.equal(usdc(250));
  });

  it("takes 100 USDC of liquidity and no less", async () => {
    await expectRevert(m.propose({ liquidity: usdc(100) - 1n }), "LiquidityTooLow", [usdc(100) - 1n, usdc(100)]);
    await expectRevert(m.propose({ liquidity: 2n ** 96n }), "AmountOutOfRange");
    await m.propose({ liquidity: usdc(100) });
  });

  it("takes an end from 49 hours to a hundred years away", async () => {
    const now = (await world.chain.now()) + 10;
    const [earliest, latest] = [now + 49 * HOUR, now + 36_500 * DAY];
    for (const time of [now - 1, now + 48 * HOUR, earliest - 1, latest + 1]) {
      await world.chain.nextBlockAt(now);
      await expectRevert(m.propose({ time }), "EndOutOfRange", [time, earliest, latest].map(BigInt));
    }
    for (const time of [earliest, latest]) {
      await world.chain.nextBlockAt(now);
      await m.propose({ time });
    }
  });

  it("needs a title, and bounds the text", async () => {
    await expectRevert(m.propose({ text: { title: "" } }), "ClaimUntitled");
    const sized = (length) => ({ text: { title: "T", description: "x".repeat(length), category: "", sources: [] } });
    await expectRevert(m.propose(sized(32_449)), "ClaimTextTooLong", [32_800n, 32_768n]);
    await m.propose(sized(32_448));
  });

  it("refuses a proposer's repeat, and is not blocked by someone else's copy", async () => {
    const copy = await m.propose({ who: "bob" });
    const id = await m.propose();
    await expectRevert(m.propose({ liquidity: usdc(200) }), "ClaimExists", [id]);
    const reworded = await m.propose({ text: { sources: [] } });
    expect(new Set([copy, id, reworded]).size).to.equal(3);

    await reject(copy);
    await expectRevert(m.propose({ who: "bob" }), "ClaimExists", [copy]);
    expect((await m.claimOf(id)).rejected).to.equal(false);
  });

  it("refuses a question that is answered already", async () => {
    const questionId = await m.adapter.read.ask([m.question]);
    await m.adapter.send("bob", "dictate", questionId, Outcome.no);
    await expectRevert(m.propose(), "AnswerKnown", [questionId, Outcome.no]);
  });

  it("enumerates claims by order and by end", async () => {
    const { time } = m.question;
    const ids = [await m.propose(), await m.propose({ time: time + 1 }), await m.propose({ who: "bob" })];
    const page = async (start, limit) => (await m.market.read.claimsFrom([start, limit]))[0];
    expect(await page(0n, 2n)).to.deep.equal(ids.slice(0, 2));
    expect(await page(4n, 2n)).to.deep.equal([]);
    expect(await m.market.read.claimsFrom([2n, 2n ** 256n - 1n])).to.deep.equal([[ids[2]], [await m.claimOf(ids[2])]]);
    expect(await m.market.read.claimsEndingAt([time])).to.deep.equal([ids[0], ids[2]]);
    expect((await m.market.read.activityOf([ids[0]]))[2]).to.equal(0n);
  });

  it("returns a rejected claim's liquidity, once, and never trades it", async () => {
    const before = [await balanceOf(world, "creator"), await balanceOf(world, "alice")];
    const id = await m.propose({ liquidity: 123_456_789n });
    await m.add("alice", id, 7_654_321n);
    expect(eventsOf(await reject(id), "ClaimRejected")[0].reason).to.equal("Not falsifiable");
    expect(await balanceOf(world, "creator")).to.equal(before[0]);
    await expectRevert(m.withdraw("creator", id), "NoLiquidity");
    await m.withdraw("alice", id);
    expect(await balanceOf(world, "alice")).to.equal(before[1]);

    await expectRevert(reject(id), "ClaimWasRejected", [id]);
    await expectRevert(m.add("alice", id, usdc(1)), "ClaimWasRejected");
    await world.chain.warpBy(48 * HOUR);
    await expectRevert(m.buy("alice", id, YES, usdc(1)), "ClaimWasRejected");
    await m.answer(id, "yes");
    await expectRevert(m.market.send("alice", "settle", id), "ClaimWasRejected");
  });

  it("rejects a blacklisted proposer's claim, and keeps the liquidity for them", async () => {
    const id = await m.propose();
    const token = handle(world, collateralOf(world), standInTokenAbi);
    await token.send("deployer", "setBlacklisted", world.chain.accounts.creator, true);
    expect(eventsOf(await reject(id), "LiquidityWithdrawn")).to.deep.equal([]);

    const before = await balanceOf(world, "bob");
    await m.withdraw("creator", id, "bob");
    expect((await balanceOf(world, "bob")) - before).to.equal(usdc(100));
  });

  it("lets only a curator reject, and only until trading opens", async () => {
    const id = await m.propose();
    const { opensAt } = await m.claimOf(id);
    await expectRevert(reject(id, "creator"), "AccessControlUnauthorizedAccount");
    await expectRevert(reject(id, m.admin), "AccessControlUnauthorizedAccount");
    await expectRevert(reject(zeroHash), "UnknownClaim");

    const restore = await world.chain.snapshot();
    await world.chain.nextBlockAt(opensAt);
    await expectRevert(reject(id), "ReviewOver", [BigInt(opensAt), BigInt(opensAt)]);
    await restore();
    await world.chain.nextBlockAt(opensAt - 1);
    await reject(id);
  });
});
