import { expect } from "chai";
import { zeroAddress } from "viem";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, usdc, useWorld } from "../../support/world.js";
import { marketIn, YES } from "./support.js";

describe("ValoraMarket: fees and governance", () => {
  const world = useWorld();
  let m, id, accounts;
  beforeEach(async () => {
    m = await marketIn(world);
    id = await m.open();
    accounts = world.chain.accounts;
    await m.market.send(m.admin, "setValidatorPool", zeroAddress);
    await m.buy("alice", id, YES, usdc(100));
  });

  async function withdrawnBy(who) {
    const before = await balanceOf(world, "keeper");
    await m.market.send(who, "withdrawFees", accounts.keeper);
    return (await balanceOf(world, "keeper")) - before;
  }

  it("pays the treasury 80%, once", async () => {
    expect(await withdrawnBy("treasury")).to.equal(usdc(0.4));
    expect(await withdrawnBy("treasury")).to.equal(0n);
  });

  it("keeps 20% for a validator pool that is named later", async () => {
    await expectRevert(withdrawnBy("bob"), "NotFeeRecipient", [accounts.bob]);
    await m.market.send(m.admin, "setValidatorPool", accounts.bob);
    expect(await withdrawnBy("bob")).to.equal(usdc(0.1));
    expect(await withdrawnBy("bob")).to.equal(0n);
    expect(await m.market.read.treasuryFees()).to.equal(usdc(0.4));
  });

  it("hands what is owed to a new treasury, which may be the validator pool too", async () => {
    await m.market.send(m.admin, "setTreasury", accounts.bob);
    await m.market.send(m.admin, "setValidatorPool", accounts.bob);
    await expectRevert(withdrawnBy("treasury"), "NotFeeRecipient");
    expect(await withdrawnBy("bob")).to.equal(usdc(0.5));
  });

  it("rounds a fee up, so that small trades save nothing", async () => {
    const feeOn = async (amount) => (await m.market.read.quoteBuy([id, YES, amount]))[1];
    expect([await feeOn(2n), await feeOn(200n), await feeOn(201n)]).to.deep.equal([1n, 1n, 2n]);
  });

  it("applies a new fee to new claims only", async () => {
    await m.market.send(m.admin, "setFee", 200n);
    const later = await m.propose({ who: "bob" });
    const feeOf = async (claimId) => (await m.market.read.quoteBuy([claimId, YES, usdc(100)]))[1];
    expect([await feeOf(id), await feeOf(later)]).to.deep.equal([usdc(0.5), usdc(2)]);
  });

  it("bounds the fee, and refuses a treasury that could never withdraw", async () => {
    for (const fee of [9n, 201n, 256n + 50n]) {
      await expectRevert(m.market.send(m.admin, "setFee", fee), "FeeOutOfRange", [fee, 10n, 200n]);
    }
    await m.market.send(m.admin, "setFee", 10n);
    for (const account of [zeroAddress, m.market.address]) {
      await expectRevert(m.market.send(m.admin, "setTreasury", account), "UnusableRecipient", [account]);
    }
  });

  it("lets only the administrator change anything", async () => {
    for (const call of [
      ["setFee", 100n],
      ["setTreasury", accounts.bob],
      ["setValidatorPool", accounts.bob],
    ]) {
      await expectRevert(m.market.send("curator", ...call), "AccessControlUnauthorizedAccount");
    }
  });
});
