import { expect } from "chai";
import { zeroHash } from "viem";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18, usdc, useWorld } from "../../support/world.js";
import { eventsOf, marketIn, NO, YES } from "./support.js";

describe("ValoraMarket: trading", () => {
  const world = useWorld();
  let m;
  beforeEach(async () => (m = await marketIn(world)));

  for (const [name, side] of Object.entries({ YES, NO })) {
    it(`gives 149.374686 ${name} shares for 100 USDC from a pool of 100 and 100`, async () => {
      const id = await m.open();
      expect(await m.market.read.quoteBuy([id, side, usdc(100)])).to.deep.equal([149_374_686n, usdc(0.5)]);
      const before = await balanceOf(world, "alice");
      const receipt = await m.buy("alice", id, side, usdc(100));

      expect(await m.sharesOf("alice", id, side)).to.equal(149_374_686n);
      expect(await m.sharesOf("alice", id, 1 - side)).to.equal(0n);
      expect(before - (await balanceOf(world, "alice"))).to.equal(usdc(100));
      const trader = world.chain.accounts.alice;
      expect(eventsOf(receipt, "SharesBought")).to.deep.equal([
        { claimId: id, trader, side, amount: usdc(100), shares: 149_374_686n, fee: usdc(0.5) },
      ]);
      const prices = await m.market.read.pricesOf([id]);
      expect(prices[0] + prices[1]).to.equal(e18(1));
      expect(prices[side] / 10n ** 12n).to.equal(799_197n);
    });

    it(`buys ${name} shares back for what they cost, less both fees and the rounding`, async () => {
      const id = await m.open();
      await m.buy("alice", id, side, usdc(100));
      expect(await m.market.read.quoteSell([id, side, 149_374_686n])).to.deep.equal([99_002_499n, 497_500n]);
      const before = await balanceOf(world, "alice");
      await m.sell("alice", id, side, 149_374_686n);

      expect((await balanceOf(world, "alice")) - before).to.equal(99_002_499n);
      expect(await m.sharesOf("alice", id, side)).to.equal(0n);
      const { pool, questionId } = await m.claimOf(id);
      expect(pool).to.deep.equal({ yes: usdc(100) + 1n, no: usdc(100) + 1n });
      expect(await m.market.read.activityOf([id])).to.deep.equal([m.adapter.address, questionId, 199_499_999n]);
    });
  }

  it("opens exactly when the review ends, and stops exactly at the question's time", async () => {
    const id = await m.propose();
    const { opensAt, endsAt } = await m.claimOf(id);
    const trades = [() => m.buy("alice", id, YES, usdc(10)), () => m.sell("alice", id, YES, usdc(1))];
    for (const [time, error] of [
      [opensAt - 1, "TradingNotOpen"],
      [opensAt, undefined],
      [endsAt - 1, undefined],
      [endsAt, "TradingEnded"],
    ]) {
      for (const trade of trades) {
        await world.chain.nextBlockAt(time);
        await (error ? expectRevert(trade(), error) : trade());
      }
    }
  });

  it("keeps to slippage limits, to the last unit", async () => {
    const id = await m.open();
    await expectRevert(m.buy("alice", id, YES, usdc(100), 149_374_687n), "TooFewShares", [149_374_686n, 149_374_687n]);
    await m.buy("alice", id, YES, usdc(100), 149_374_686n);
    await expectRevert(m.sell("alice", id, YES, 149_374_686n, 99_002_500n), "ProceedsTooLow", [
      99_002_499n,
      99_002_500n,
    ]);
    await m.sell("alice", id, YES, 149_374_686n, 99_002_499n);
  });

  it("refuses a trade that would give nothing", async () => {
    const id = await m.open();
    await expectRevert(m.buy("alice", id, YES, 1n), "TradeTooSmall", [1n]);
    await expectRevert(m.buy("alice", id, YES, 2n), "PriceAboveOne", [2n, 1n]);
    await m.buy("alice", id, YES, 3n);
    await m.buy("alice", id, NO, usdc(1));
    await expectRevert(m.sell("alice", id, NO, 3n), "TradeTooSmall", [3n]);
    await m.sell("alice", id, NO, 4n);
  });

  it("refuses amounts of zero and beyond 96 bits", async () => {
    const id = await m.open();
    const most = 2n ** 96n - 1n;
    for (const amount of [0n, most + 1n]) {
      await expectRevert(m.buy("alice", id, YES, amount), "AmountOutOfRange", [amount, most]);
      await expectRevert(m.sell("alice", id, YES, amount), "AmountOutOfRange", [amount, most]);
      await expectRevert(m.add("alice", id, amount), "AmountOutOfRange", [amount, most]);
    }
    expect((await m.market.read.quoteSell([id, YES, most])).reduce((a, b) => a + b)).to.equal(usdc(100) - 1n);
  });

  it("sells only shares that the caller holds, however they came by them", async () => {
    const id = await m.open();
    const { alice, bob } = world.chain.accounts;
    await m.buy("alice", id, YES, usdc(10));
    await expectRevert(m.sell("bob", id, YES, usdc(1)), "ERC1155InsufficientBalance");
    await m.market.send(
      "alice",
      "safeTransferFrom",
      alice,
      bob,
      await m.market.read.shareIdOf([id, YES]),
      usdc(1),
      "0x",
    );
    await m.sell("bob", id, YES, usdc(1));
  });

  it("refuses a claim that nobody proposed", async () => {
    await expectRevert(m.buy("alice", zeroHash, YES, usdc(1)), "UnknownClaim", [zeroHash]);
    await expectRevert(m.market.read.pricesOf([zeroHash]), "UnknownClaim");
    await expectRevert(m.withdraw("alice", zeroHash), "UnknownClaim");
  });

  it("is an ERC-1155 token with access control", async () => {
    const answers = ["0xd9b67a26", "0x7965db0b", "0xffffffff"].map((id) => m.market.read.supportsInterface([id]));
    expect(await Promise.all(answers)).to.deep.equal([true, true, false]);
  });
});
