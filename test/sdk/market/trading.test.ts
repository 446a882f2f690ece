import { expect } from "chai";
import { createWalletClient, custom, erc20Abi, zeroHash } from "viem";
import { SettingsError } from "../../../core/errors.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { UnknownClaimError } from "../../../sdk/market/contract.js";
import { marketIn, NO, YES } from "../../valora/market/support.js";
import { failureOf } from "../../support/reverts.js";
import { balanceOf, collateralOf, usdc, useWorld } from "../../support/world.js";
import { clientFor, expectRefusal, providerWith } from "./support.js";

describe("ValoraClient: trading", () => {
  const world = useWorld();
  let m, client;
  beforeEach(async () => {
    m = await marketIn(world);
    client = clientFor(world, "disputer");
  });

  /** A client whose call to the market is overtaken by `other` just before it is sent. */
  function overtakenBy(other) {
    const provider = providerWith(world, ({ method, params }) => {
      if (method === "eth_sendTransaction" && params[0].to.toLowerCase() === m.market.address.toLowerCase())
        return other();
    });
    const account = world.chain.accounts.alice;
    const walletClient = createWalletClient({ account, transport: custom(provider, { retryCount: 0 }) });
    return clientFor(world, undefined, { walletClient });
  }

  it("buys and sells at its quotes, and leaves no allowance", async () => {
    const claimId = await m.open();
    const buy = { claimId, side: "YES", amount: usdc(100) };
    const quote = await client.quoteBuy(buy);
    expect(quote).to.include({ amount: usdc(100), shares: 149_374_686n, fee: usdc(0.5) });
    expect(quote.averagePrice).to.be.closeTo(0.669457, 1e-6);
    expect(await client.buyShares(buy)).to.match(/^0x[\da-f]{64}$/);
    expect((await client.getClaim(claimId)).yes).to.equal(quote.priceAfter);

    const sale = { claimId, side: "yes", shares: usdc(50) };
    const { amount, priceAfter } = await client.quoteSell(sale);
    const before = await balanceOf(world, "disputer");
    await client.sellShares(sale);
    expect((await balanceOf(world, "disputer")) - before).to.equal(amount);
    expect((await client.getClaim(claimId)).yes).to.equal(priceAfter);
    expect((await client.getPosition(claimId)).shares).to.deep.equal({ YES: 99_374_686n, NO: 0n });

    const args = [world.chain.accounts.disputer, m.market.address] as const;
    const token = { address: collateralOf(world), abi: erc20Abi };
    expect(await world.chain.client.readContract({ ...token, functionName: "allowance", args })).to.equal(0n);
  });

  it("protects each call from a trade that gets in first, by 1% unless told otherwise", async () => {
    const claimId = await m.open();
    const [nudged, pushed] = [0.2, 20].map((size) => overtakenBy(() => m.buy("bob", claimId, YES, usdc(size))));
    const buy = { claimId, side: "YES", amount: usdc(10) } as const;
    await nudged.buyShares(buy);
    expect((await failureOf(nudged.buyShares({ ...buy, slippageBps: 0 }))).errorName).to.equal("TooFewShares");
    expect((await failureOf(pushed.buyShares(buy))).message).to.match(/gives [\d.]+ shares, below your limit/);
    await pushed.buyShares({ ...buy, minShares: 1n });

    const deposit = { claimId, amount: usdc(10) };
    await nudged.addLiquidity(deposit);
    expect((await failureOf(pushed.addLiquidity(deposit))).errorName).to.equal("PriceOutsideLimits");

    const dumped = overtakenBy(() => m.buy("bob", claimId, NO, usdc(20)));
    const sale = { claimId, side: "YES", shares: usdc(5) } as const;
    expect((await failureOf(dumped.sellShares(sale))).errorName).to.equal("ProceedsTooLow");
    expect((await failureOf(dumped.addLiquidity(deposit))).errorName).to.equal("PriceOutsideLimits");
  });

  it("sends nothing, not even an approval, for a call that the market refuses", async () => {
    const claimId = await m.propose();
    const buy = { claimId, side: "NO", amount: usdc(10) };
    await expectRefusal(world, () => client.buyShares(buy), "in review, and trading opens at");
    await world.chain.warpTo((await m.claimOf(claimId)).opensAt);
    await m.add("bob", claimId, usdc(100_000));
    await expectRefusal(world, () => client.buyShares({ ...buy, amount: usdc(2_000_000) }), "needs 2000000 USDC");
    await expectRefusal(world, () => client.sellShares({ claimId, side: "NO", shares: usdc(1) }), "holds 0 shares");
    await expectRefusal(world, () => client.redeemShares(claimId, "NO"), "Nothing is paid out before");
    await expectRefusal(world, () => client.rejectClaim(claimId), "It takes a curator");
    await world.chain.warpTo(m.question.time);
    await expectRefusal(world, () => client.addLiquidity({ claimId, amount: 1n }), "Trading ended at");
    await expectRefusal(world, () => client.redeemShares(claimId, "NO"), "The answer is not final");
    const unknown = await expectRefusal(world, () => client.buyShares({ ...buy, claimId: zeroHash }), "has no claim");
    expect(unknown).to.be.instanceOf(UnknownClaimError);
  });

  it("names every field that is wrong", async () => {
    const wrong = { claimId: "0x8F9A2A1", side: "MAYBE", amount: 100, slippageBps: 0.5, minshares: 1n };
    const error = await failureOf(client.buyShares(wrong));
    expect(error).to.be.instanceOf(SettingsError);
    expect(error.findings.map(({ field }) => field)).to.have.members(Object.keys(wrong));
    await expectRefusal(world, () => client.buyShares(), "Give an object");
    await expectRefusal(
      world,
      () => client.quoteSell({ claimId: zeroHash, side: "NO", shares: -1n }),
      "more than zero",
    );
    await expectRefusal(world, () => client.withdrawFees("alice"), "to: It is not an address");
  });

  for (const outcome of ["yes", "no", "ambiguous", "unanswered"]) {
    it(`pays what the position says when the outcome is ${outcome}`, async () => {
      const claimId = await m.open();
      await client.buyShares({ claimId, side: "NO", amount: 33_333_333n });
      await client.addLiquidity({ claimId, amount: 77_777_777n });
      await client.buyShares({ claimId, side: "YES", amount: 11_111_111n });
      expect((await client.getPosition(claimId)).redeemable).to.deep.equal({ YES: 0n, NO: 0n });
      await m.answer(claimId, outcome);

      const { redeemable, liquidity } = await client.getPosition(claimId);
      const before = await balanceOf(world, "disputer");
      for (const side of ["YES", "NO"]) if (redeemable[side] > 0n) await client.redeemShares(claimId, side);
      await client.withdrawLiquidity(claimId);
      expect((await balanceOf(world, "disputer")) - before).to.equal(redeemable.YES + redeemable.NO + liquidity);
      expect(await client.getPosition(claimId)).to.deep.include({ redeemable: { YES: 0n, NO: 0n }, liquidity: 0n });
    });
  }

  it("records a final answer once", async () => {
    const claimId = await m.open();
    await expectRefusal(world, () => client.settleClaim(claimId), "Nothing is paid out before");
    await m.answer(claimId, "no");
    expect(await client.settleClaim(claimId)).to.include({ status: "resolved", outcome: "no", yes: 0, no: 1 });
    const block = await world.chain.client.getBlockNumber();
    await client.settleClaim(claimId);
    expect(await world.chain.client.getBlockNumber()).to.equal(block);
  });

  it("lets the curator reject, and the treasury withdraw its fees", async () => {
    const rejected = await m.propose({ text: { title: "Spam" } });
    await clientFor(world, "curator").rejectClaim(rejected, "Not falsifiable");
    expect((await client.getClaim(rejected)).status).to.equal("rejected");

    await m.buy("alice", await m.open(), YES, usdc(100));
    const fees = await client.getFees();
    expect(fees).to.deep.include({ feeBps: 50, treasury: { account: world.chain.accounts.treasury, owed: usdc(0.4) } });
    expect(fees.validatorPool.owed).to.equal(usdc(0.1));
    const before = await balanceOf(world, "bob");
    await clientFor(world, "treasury").withdrawFees(world.chain.accounts.bob);
    expect((await balanceOf(world, "bob")) - before).to.equal(usdc(0.4));
  });

  it("works from a wallet and a network's name alone", async () => {
    const claimId = await m.open();
    const { chain } = world.chain.wallet("deployer");
    const walletClient = createWalletClient({ chain, transport: custom(world.chain.provider, { retryCount: 0 }) });
    const valora = new ValoraClient({ walletClient, network: "sandbox" });
    await valora.buyShares({ claimId, side: "YES", amount: 100_000_000n });
    expect(await m.sharesOf("deployer", claimId, YES)).to.equal(149_374_686n);
    expect(await valora.governance.getProposals()).to.deep.equal([]);

    const elsewhere = new ValoraClient({ walletClient, network: "mainnet" });
    await expectRefusal(world, () => elsewhere.getClaims(), "is on chain 31337, but mainnet is chain 1");
  });

  it("only reads without a wallet, and needs one client at least", async () => {
    const buy = { claimId: await m.open(), side: "YES", amount: usdc(100) } as const;
    const reader = clientFor(world);
    expect((await reader.quoteBuy(buy)).shares).to.equal(149_374_686n);
    expect((await reader.getPosition(buy.claimId, world.chain.accounts.creator)).liquidity).to.equal(usdc(100));
    await expectRefusal(world, () => reader.buyShares(buy), "read-only");
    expect(() => new ValoraClient({ network: "sandbox" })).to.throw("Give a walletClient, or a publicClient");
  });
});
