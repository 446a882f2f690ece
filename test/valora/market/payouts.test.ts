import { expect } from "chai";
import { zeroAddress } from "viem";
import { standInTokenAbi } from "../../../generated/abis.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, collateralOf, usdc, useWorld } from "../../support/world.js";
import { eventsOf, handle, marketIn, NO, Outcome, YES } from "./support.js";

describe("ValoraMarket: liquidity and payouts", () => {
  const world = useWorld();
  let m, id;
  beforeEach(async () => {
    m = await marketIn(world);
    id = await m.open();
  });

  async function gainOf(who, work) {
    const before = await balanceOf(world, who);
    await work();
    return (await balanceOf(world, who)) - before;
  }

  for (const [outcome, yesHalves, noHalves] of [
    ["yes", 2n, 0n],
    ["no", 0n, 2n],
    ["ambiguous", 0n, 2n],
    ["unanswered", 1n, 1n],
  ] as const) {
    it(`pays holders and the provider on ${outcome}, with no step in between`, async () => {
      await m.buy("alice", id, YES, usdc(100));
      await m.buy("bob", id, NO, usdc(30));
      const { pool } = await m.claimOf(id);
      await m.answer(id, outcome);

      for (const [who, side, halves] of [
        ["alice", YES, yesHalves],
        ["bob", NO, noHalves],
      ] as const) {
        const shares = await m.sharesOf(who, id, side);
        if (halves > 0n) expect(await gainOf(who, () => m.redeem(who, id, side))).to.equal((shares * halves) / 2n);
        const left = [world.chain.accounts[who], side, halves > 0n ? 0n : shares, Outcome[outcome]];
        await expectRevert(m.redeem(who, id, side), "NothingToRedeem", left);
      }
      const part = (pool.yes * yesHalves + pool.no * noHalves) / 2n;
      expect(await gainOf("creator", () => m.withdraw("creator", id))).to.equal(part);
      await expectRevert(m.withdraw("creator", id), "NoLiquidity", [id, world.chain.accounts.creator]);
      expect((await balanceOf(world, m.market.address)) - usdc(0.65)).to.be.oneOf([0n, 1n]);
    });

    it(`gives a last-second provider their deposit back on ${outcome}, and takes nothing from the others`, async () => {
      await m.buy("alice", id, outcome === "ambiguous" ? NO : YES, usdc(700));
      const { pool, endsAt } = await m.claimOf(id);
      const gain = await gainOf("bob", async () => {
        await world.chain.nextBlockAt(endsAt - 1);
        await m.add("bob", id, 900_000_000_001n);
        await m.answer(id, outcome);
        await m.withdraw("bob", id);
        for (const [side, halves] of [yesHalves, noHalves].entries()) {
          if (halves * (await m.sharesOf("bob", id, side)) > 0n) await m.redeem("bob", id, side);
        }
      });
      expect(gain).to.be.oneOf([0n, -1n, -2n]);
      const part = (pool.yes * yesHalves + pool.no * noHalves) / 2n;
      expect((await gainOf("creator", () => m.withdraw("creator", id))) - part).to.be.oneOf([0n, 1n]);
    });
  }

  for (const [name, side] of Object.entries({ YES, NO })) {
    it(`keeps the price when liquidity is added while ${name} is dear, and hands back ${name} shares`, async () => {
      await m.buy("alice", id, side, usdc(100));
      const prices = await m.market.read.pricesOf([id]);
      await m.add("bob", id, usdc(199.5));
      expect(await m.market.read.pricesOf([id])).to.deep.equal(prices);
      expect(await m.sharesOf("bob", id, side)).to.equal(149_374_686n);
      expect(await m.sharesOf("bob", id, 1 - side)).to.equal(0n);
      const unitsOf = (who) => m.market.read.unitsOf([id, world.chain.accounts[who]]);
      expect(await unitsOf("bob")).to.equal(await unitsOf("creator"));
    });
  }

  it("adds liquidity only within the price limits, and before the end", async () => {
    await m.buy("alice", id, YES, usdc(100));
    const [price] = await m.market.read.pricesOf([id]);
    for (const limits of [
      [price + 1n, price + 1n],
      [price - 1n, price - 1n],
    ]) {
      await expectRevert(m.add("bob", id, usdc(1), limits), "PriceOutsideLimits", [price, ...limits]);
    }
    await m.add("bob", id, usdc(1), [price, price]);
    await world.chain.nextBlockAt(m.question.time);
    await expectRevert(m.add("bob", id, usdc(1)), "TradingEnded");
  });

  it("refuses a deposit that would earn no part of the pool", async () => {
    const token = handle(world, collateralOf(world), standInTokenAbi);
    await token.send("deployer", "mint", world.chain.accounts.alice, usdc(150_000_000));
    await m.market.send("alice", "splitPairs", id, usdc(150_000_000));
    await m.sell("alice", id, NO, usdc(150_000_000));
    await expectRevert(m.add("bob", id, 1n), "DepositTooSmall", [1n]);
    await m.add("bob", id, 2n);
  });

  it("pays nothing before the end, whatever the adapter says, nor while the answer is pending", async () => {
    const { endsAt, questionId } = await m.claimOf(id);
    await m.buy("alice", id, YES, usdc(10));
    const payouts = [() => m.redeem("alice", id, YES), () => m.withdraw("creator", id)];
    await m.adapter.send("bob", "dictate", questionId, Outcome.yes);
    for (const payout of payouts) {
      await world.chain.nextBlockAt(endsAt - 1);
      await expectRevert(payout(), "ClaimNotEnded", [BigInt(endsAt), BigInt(endsAt - 1)]);
    }
    await world.chain.nextBlockAt(endsAt - 1);
    await m.adapter.send("bob", "dictate", questionId, Outcome.pending);
    for (const payout of payouts) {
      await world.chain.nextBlockAt(endsAt);
      await expectRevert(payout(), "AnswerPending", [m.adapter.address, questionId]);
    }
  });

  it("keeps the first answer that it read, even if the adapter changes it", async () => {
    await m.buy("alice", id, YES, usdc(10));
    await m.buy("bob", id, NO, usdc(10));
    await m.answer(id, "yes");
    const settle = async () => eventsOf(await m.market.send("keeper", "settle", id), "ClaimSettled");
    expect(await settle()).to.deep.equal([{ claimId: id, outcome: Outcome.yes }]);
    await m.answer(id, "no");
    expect(await settle()).to.deep.equal([]);
    await expectRevert(m.redeem("bob", id, NO), "NothingToRedeem");
    await m.redeem("alice", id, YES);
  });

  it("sends liquidity nowhere that would lose it", async () => {
    await m.answer(id, "yes");
    for (const to of [zeroAddress, m.market.address]) {
      await expectRevert(m.withdraw("creator", id, to), "UnusableRecipient", [to]);
    }
  });
});
