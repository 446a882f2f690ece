import { expect } from "chai";
import { decodeFunctionResult, encodeFunctionData, erc20Abi, maxUint256, toFunctionSelector } from "viem";
import { standInTokenAbi, valoraMarketAbi as abi } from "../../../generated/abis.js";
import { ValoraMarket } from "../../../generated/artifacts.js";
import { ShareCallback, TaxingCollateral } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { collateralOf, e18, usdc, useWorld } from "../../support/world.js";
import { ANY_PRICE, eventsOf, handle, marketIn, TEXT, YES } from "./support.js";

describe("ValoraMarket: contract wallets and odd tokens", () => {
  const world = useWorld();
  const data = (functionName, ...args) => encodeFunctionData({ abi, functionName, args });
  let m;
  beforeEach(async () => (m = await marketIn(world)));

  async function fundedWallet() {
    const wallet = handle(world, await world.chain.deploy(ShareCallback), ShareCallback.abi);
    await handle(world, collateralOf(world), standInTokenAbi).send("bob", "mint", wallet.address, usdc(1000));
    const approval = encodeFunctionData({
      abi: erc20Abi,
      functionName: "approve",
      args: [m.market.address, maxUint256],
    });
    await wallet.send("bob", "run", collateralOf(world), approval, "0x");
    return async (call, callback) => {
      await wallet.send("bob", "run", m.market.address, call, callback);
      return wallet.read.returned();
    };
  }

  it("refuses every call that moves money while it is handing over shares", async () => {
    const [id, run] = [await m.open(), await fundedWallet()];
    const { bob } = world.chain.accounts;
    const [buy, add] = [data("buyShares", id, YES, usdc(1), 0n), data("addLiquidity", id, usdc(1), ...ANY_PRICE)];
    const callbacks = [
      buy,
      add,
      data("sellShares", id, YES, 100n, 0n),
      data("proposeClaim", m.adapter.address, m.question, TEXT, usdc(100)),
      data("rejectClaim", id, ""),
      data("settle", id),
      data("redeemShares", id, YES),
      data("withdrawLiquidity", id, bob),
      data("withdrawFees", bob),
    ];
    const refusal = toFunctionSelector("ReentrancyGuardReentrantCall()");
    for (const callback of callbacks) expect(await run(buy, callback)).to.equal(refusal);
    expect(await run(add, buy)).to.equal(refusal);
  });

  it("shows a receiver the books as they are after its call", async () => {
    const [id, run] = [await m.open(), await fundedWallet()];
    for (const call of [data("buyShares", id, YES, usdc(50), 0n), data("addLiquidity", id, usdc(50), ...ANY_PRICE)]) {
      const seen = decodeFunctionResult({ abi, functionName: "claimOf", data: await run(call, data("claimOf", id)) });
      expect(seen).to.deep.equal(await m.claimOf(id));
    }
  });

  async function marketInOddToken() {
    const { deployer, creator } = world.chain.accounts;
    const token = handle(world, await world.chain.deploy(TaxingCollateral), TaxingCollateral.abi);
    await token.send("bob", "mint", creator, e18(1000));
    const address = await world.chain.deploy(ValoraMarket, [deployer, token.address, m.registry.address, deployer]);
    return { token, ...(await marketIn(world, address)) };
  }

  it("scales to a collateral's decimals, and takes none that arrives short", async () => {
    const odd = await marketInOddToken();
    await expectRevert(odd.propose({ liquidity: e18(99) }), "LiquidityTooLow", [e18(99), e18(100)]);
    const id = await odd.open({ liquidity: e18(100) });

    await odd.token.send("bob", "setTax", 1n);
    await expectRevert(odd.buy("creator", id, YES, e18(1)), "CollateralShortfall", [e18(1), e18(1) - 1n]);
  });

  it("has no gas limit at which a rejection succeeds without its refund", async () => {
    const { market, token, propose } = await marketInOddToken();
    await market.send("deployer", "grantRole", await market.read.CURATOR_ROLE(), world.chain.accounts.curator);
    const call = {
      address: market.address,
      abi,
      functionName: "rejectClaim",
      args: [await propose({ liquidity: e18(100) }), ""],
    };
    await token.send("bob", "setExtraGas", 150_000n);

    let receipt;
    for (let gas = 50_000n; !receipt && gas < 1_000_000n; gas += 10_000n) {
      receipt = await world.chain.send("curator", { ...call, gas }).catch(() => undefined);
    }
    expect(eventsOf(receipt, "LiquidityWithdrawn")[0]?.amount).to.equal(e18(100));
  });
});
