import { expect } from "chai";
import { createWalletClient, custom, decodeFunctionData } from "viem";
import { DAY } from "../../../core/question.js";
import { failureOf } from "../../support/reverts.js";
import { balanceOf, collateralOf, usdc, useWorld } from "../../support/world.js";
import { marketIn } from "../../valora/market/support.js";
import { standInTokenAbi } from "../../../generated/abis.js";
import { clientFor, expectRefusal, providerWith } from "./support.js";

describe("ValoraClient: expiry and permits", () => {
  const world = useWorld();
  let m, claimId, sent, order;
  beforeEach(async () => {
    m = await marketIn(world);
    claimId = await m.open({ time: (await world.chain.now()) + 20 * DAY });
    [sent, order] = [[], { claimId, side: "NO", amount: usdc(10) }];
  });

  /** The disputer has approved nothing. */
  function through(hook: (request) => unknown = () => {}, more = {}) {
    const transport = custom(providerWith(world, hook), { retryCount: 0 });
    const walletClient = createWalletClient({ account: world.chain.accounts.disputer, transport });
    const onTransaction = ({ functionName }) => sent.push(functionName);
    return clientFor(world, undefined, { walletClient, onTransaction, ...more });
  }
  const toMarket = ({ method, params }) =>
    method === "eth_sendTransaction" && params[0].to.toLowerCase() === m.market.address.toLowerCase();
  const heldFor = (seconds, more = {}) => through((request) => toMarket(request) && world.chain.warpBy(seconds), more);
  const failingToSign = (error) =>
    through(({ method }) => {
      if (method === "eth_signTypedData_v4") throw error;
    });

  it("lets a buy, a sale and a deposit lapse after 20 minutes", async () => {
    await heldFor(19 * 60).buyShares(order);
    const [before, late] = [await balanceOf(world, "disputer"), heldFor(21 * 60)];
    for (const trade of [
      () => late.buyShares(order),
      () => late.sellShares({ claimId, side: "NO", shares: usdc(1) }),
      () => late.addLiquidity({ claimId, amount: usdc(1) }),
    ]) {
      expect((await failureOf(trade())).message).to.include("It expired at");
    }
    expect(await balanceOf(world, "disputer")).to.equal(before);
  });

  it("lasts as long as it is told to, or as the client waits", async () => {
    await heldFor(DAY).buyShares({ ...order, expiresIn: 2 * DAY });
    await heldFor(DAY).buyShares({ ...order, expiresIn: Infinity });
    await heldFor(DAY, { receiptTimeout: 3 * DAY }).buyShares(order);
    expect(sent).to.deep.equal(["buyShares", "buyShares", "buyShares"]);
    await expectRefusal(world, () => through().buyShares({ ...order, expiresIn: 0 }), "above zero");
  });

  it("pays with a permit in one transaction", async () => {
    const client = through();
    await client.buyShares(order);
    await client.addLiquidity({ claimId, amount: usdc(5) });
    await client.splitPairs({ claimId, amount: usdc(5) });
    expect(sent).to.deep.equal(["buyShares", "addLiquidity", "splitPairs"]);
  });

  it("still buys when someone has copied its permit and used it first", async () => {
    const client = through(async (request) => {
      if (!toMarket(request)) return;
      const [, [data]] = decodeFunctionData({ ...m.market, data: request.params[0].data }).args;
      const args = [request.params[0].from, m.market.address, ...decodeFunctionData({ ...m.market, data }).args];
      await world.chain.send("bob", {
        address: collateralOf(world),
        abi: standInTokenAbi,
        functionName: "permit",
        args,
      });
    });
    await client.buyShares(order);
    expect(Number((await client.getPosition(claimId)).shares.NO)).to.be.above(0);
  });

  it("approves if the wallet cannot sign, and stops if its user will not", async () => {
    const declined = failingToSign(Object.assign(new Error("User rejected the request."), { code: 4001 }));
    await expectRefusal(world, () => declined.buyShares(order), "rejected");
    await failingToSign(Object.assign(new Error("Unsupported method"), { code: 4200 })).buyShares(order);
    expect(sent).to.deep.equal(["approve", "buyShares"]);
  });

  it("refuses a buy above one unit a share before anything is signed", async () => {
    await m.buy("bob", claimId, 1, usdc(900));
    const client = failingToSign(Object.assign(new Error("It was asked to sign."), { code: 4001 }));
    await expectRefusal(world, () => client.buyShares({ ...order, amount: usdc(9000) }), "lose on every outcome");
  });
});
