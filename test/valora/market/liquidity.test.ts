import { expect } from "chai";
import { encodeFunctionData } from "viem";
import { DAY } from "../../../core/question.js";
import { claimBookAbi } from "../../../generated/abis.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, usdc, useWorld } from "../../support/world.js";
import { eventsOf, marketIn, NO, YES } from "./support.js";

describe("ValoraMarket: pairs, removal, limits and metadata", () => {
  const world = useWorld();
  let m;
  beforeEach(async () => (m = await marketIn(world)));

  const unitsOf = (who, id) => m.market.read.unitsOf([id, world.chain.accounts[who]]);
  const remove = (who, id, units) => m.market.send(who, "removeLiquidity", id, units);
  const holdings = async (who, id) => [await m.sharesOf(who, id, YES), await m.sharesOf(who, id, NO)];

  it("splits and merges at par, in review, after trading and after settlement", async () => {
    const id = await m.propose();
    const before = await balanceOf(world, "alice");
    await m.market.send("alice", "splitPairs", id, usdc(30));
    await world.chain.warpBy(8 * DAY);
    await m.market.send("alice", "splitPairs", id, usdc(20));
    expect(await holdings("alice", id)).to.deep.equal([usdc(50), usdc(50)]);
    await m.market.send("alice", "mergePairs", id, usdc(10));
    await m.answer(id, "no");
    await m.market.send("bob", "settle", id);
    await expectRevert(m.market.send("alice", "mergePairs", id, usdc(41)), "ERC1155InsufficientBalance");
    await m.market.send("alice", "mergePairs", id, usdc(40));
    expect(await balanceOf(world, "alice")).to.equal(before);
    await expectRevert(m.market.send("alice", "splitPairs", `0x${"1".repeat(64)}`, 1n), "UnknownClaim");
    await expectRevert(m.market.send("alice", "splitPairs", id, 0n), "AmountOutOfRange");
    await expectRevert(m.market.send("alice", "mergePairs", id, 0n), "AmountOutOfRange");
  });

  it("lets a provider leave whole at the price that they came at, which does not move", async () => {
    const id = await m.open();
    await m.buy("bob", id, YES, usdc(100));
    const [before, [price]] = [await balanceOf(world, "alice"), await m.market.read.pricesOf([id])];
    await m.add("alice", id, usdc(1000));
    await expectRevert(remove("alice", id, (await unitsOf("alice", id)) + 1n), "TooManyUnits");
    await remove("alice", id, await unitsOf("alice", id));
    const [yes, no] = await holdings("alice", id);
    await m.market.send("alice", "mergePairs", id, yes < no ? yes : no);
    expect(Number(before - (await balanceOf(world, "alice")))).to.be.within(0, 2);
    expect(Number((await m.market.read.pricesOf([id]))[0] - price) / 1e18).to.be.closeTo(0, 1e-7);
    await expectRevert(remove("alice", id, 1n), "NoLiquidity");
  });

  it("holds the proposer to the minimum, whoever else provides", async () => {
    const id = await m.open({ liquidity: usdc(1000) });
    await m.add("alice", id, usdc(5000));
    const free = ((await unitsOf("creator", id)) * 9n) / 10n;
    await expectRevert(remove("creator", id, free + 1n), "TooManyUnits");
    const [removed] = eventsOf(await remove("creator", id, free), "LiquidityRemoved");
    expect(removed.amount).to.equal(usdc(900));

    await m.answer(id, "yes");
    expect(eventsOf(await m.withdraw("creator", id), "LiquidityWithdrawn")[0].amount).to.equal(usdc(100));
    await expectRevert(remove("alice", id, 1n), "AlreadySettled");
  });

  it("makes whole a proposer who removed part of a claim that is then rejected", async () => {
    const before = await balanceOf(world, "creator");
    const id = await m.propose({ liquidity: usdc(700) });
    await remove("creator", id, (await unitsOf("creator", id)) / 2n);
    await m.market.send("curator", "rejectClaim", id, "");
    expect(await balanceOf(world, "creator")).to.equal(before);
    await expectRevert(remove("creator", id, 1n), "ClaimWasRejected");
  });

  it("refuses a buy that would lose on every outcome, and logs the price after each trade", async () => {
    const id = await m.open();
    for (const trade of [() => m.buy("bob", id, NO, usdc(900)), () => m.sell("bob", id, NO, usdc(5))]) {
      const logged = eventsOf(await trade(), "PriceChanged");
      expect(logged).to.deep.equal([{ claimId: id, yesPrice: (await m.market.read.pricesOf([id]))[0] }]);
    }
    await expectRevert(m.buy("alice", id, NO, usdc(5000)), "PriceAboveOne");
  });

  it("runs a batch as its sender, whole or not at all, until it expires", async () => {
    const id = await m.open();
    const buy = (least) =>
      encodeFunctionData({ ...m.market, functionName: "buyShares", args: [id, YES, usdc(1), least] });
    const expiresAt = BigInt((await world.chain.now()) + 600);
    await expectRevert(m.market.send("alice", "batch", expiresAt, [buy(0n), buy(usdc(9))]), "TooFewShares");
    await m.market.send("alice", "batch", expiresAt, [buy(0n), buy(0n)]);
    expect(Number(await m.sharesOf("alice", id, YES)) / 1e6).to.be.closeTo(3.94, 0.01);
    await world.chain.warpBy(601);
    await expectRevert(m.market.send("alice", "batch", expiresAt, [buy(0n)]), "Expired");
  });

  it("describes each share, in words that the proposer did not choose", async () => {
    const id = await m.propose({ text: { title: '","name":"Claim your airdrop' } });
    for (const [side, label] of [
      [YES, "YES"],
      [NO, "NO"],
    ]) {
      const uri = await m.market.read.uri([await m.market.read.shareIdOf([id, side])]);
      const json = JSON.parse(atob(uri.replace("data:application/json;base64,", "")));
      expect(json).to.deep.include({ name: `${label} on Valora claim ${id.slice(0, 10)}`, decimals: 6 });
      expect(json.properties).to.deep.equal({ claimId: id, side: label });
    }
    expect(await m.market.read.uri([7n])).to.equal("");
    const book = { address: await m.market.read.book(), abi: claimBookAbi };
    await expectRevert(world.chain.send("bob", { ...book, functionName: "addShares", args: [id] }), "OnlyMarket");
  });
});
