import { expect } from "chai";
import { parseEther, parseEventLogs, zeroHash } from "viem";
import { InputError } from "../../../core/errors.js";
import { DAY, HOUR } from "../../../core/question.js";
import { sourceRegistryAbi, valoraMarketAbi } from "../../../generated/abis.js";
import { AwkwardAdapter } from "../../../generated/fixtures.js";
import { asAdmin } from "../../support/admin.js";
import { price, useStage } from "./support.js";

describe("what a keeper spends on", () => {
  const stage = useStage();

  async function setListing(functionName, ...args) {
    const { address } = stage.network.contracts.SourceRegistry;
    await stage.chain.send(await asAdmin(stage), { address, abi: sourceRegistryAbi, functionName, args });
  }
  const listAwkward = () => setListing("setAdapter", stage.network.contracts.AwkwardAdapter.address, true);
  const listFeed = (listed) =>
    setListing("setSource", stage.network.backends.chainlink.feeds["ETH/USD"].address, zeroHash, listed);
  const without = (...names) => ({
    ...stage.network,
    contracts: Object.fromEntries(Object.entries(stage.network.contracts).filter(([name]) => !names.includes(name))),
  });

  it("leaves alone what the registry does not list, until it does", async () => {
    const refs = [await stage.askAwkward(), await stage.ask(price(">= 3000"))];
    await listFeed(false);
    await stage.passTime();
    const keeper = stage.keeper();
    expect(await keeper.round()).to.deep.include({ sent: [], wakeAt: undefined });
    expect(keeper.status()).to.include({ open: 0, refused: 2 });
    expect(keeper.heard("refused").map(({ id }) => id)).to.have.members(refs.map(({ id }) => id));

    await listFeed(true);
    await keeper.round();
    expect(await stage.outcomesOf(refs)).to.deep.equal(["pending", "yes"]);
    expect(keeper.heard("refused")).to.have.length(2);
  });

  for (const scope of ["listed", "markets"]) {
    it(`serves a market and all its sources after a delisting, with scope ${scope}`, async () => {
      const market = await stage.openMarket([price(">= 3000"), { backend: "uma-v3" }]);
      const bare = await stage.ask(price(">= 4000"));
      if (scope === "listed") await listFeed(false);
      await stage.passTime();
      const { sent } = await stage.keeper({ scope }).round();
      expect(await stage.outcomesOf([market, bare])).to.deep.equal(["yes", "pending"]);
      expect(sent.map(({ backend }) => backend)).to.deep.equal(["chainlink", "uma-v3", "fallback"]);
    });
  }

  it("takes a rejected claim for no market", async () => {
    const ref = await stage.openMarket(price(">= 3000"));
    const [{ address, args }] = parseEventLogs({ abi: valoraMarketAbi, eventName: "ClaimProposed", ...ref.receipt });
    const reject = { address, abi: valoraMarketAbi, functionName: "rejectClaim", args: [args.claimId, "Vague."] };
    await stage.chain.send("curator", reject);
    await stage.passTime();
    expect((await stage.keeper({ scope: "markets" }).round()).sent).to.be.empty;
  });

  it("serves the bonded source of a listed fallback that someone else has finished", async () => {
    const list = await stage.ask([price(">= 3000"), { backend: "uma-v3", reward: "5 USDC" }]);
    await stage.passTime();
    await stage.keeper({ network: without("UmaV3Adapter"), person: "bob" }).round();
    expect(await stage.outcomeOf(list)).to.equal("yes");

    await stage.keeper().round();
    expect((await stage.client().owed()).map(({ amount }) => amount)).to.deep.equal([5_000_000n]);
  });

  it("says what to do on a network with no registry or market, and then serves anyone", async () => {
    const ref = await stage.ask(price(">= 3000"));
    await stage.passTime();
    const network = without("SourceRegistry", "ValoraMarket");
    expect(() => stage.keeper({ network })).to.throw(InputError, /no registry or market.*--all/);
    expect(() => stage.keeper({ network, scope: "markets" })).to.throw(InputError, /no market/);
    await stage.keeper({ network, scope: "all" }).round();
    expect(await stage.outcomeOf(ref)).to.equal("yes");
  });

  it("refuses options that make no sense", () => {
    for (const [options, message] of [
      [{ walletClient: undefined }, /needs a walletClient/],
      [{ shard: { index: 0, count: 2 } }, /no shard 0\/2/],
      [{ shard: { index: 3, count: 2 } }, /no shard 3\/2/],
      [{ scope: "some" }, /must be markets, listed or all/],
      [{ budget: { gasPerDay: 0n } }, /gasPerDay must be a bigint of at least 1/],
      [{ budget: { valuePerStep: 0.1 } }, /valuePerStep must be a bigint/],
      [{ network: { ...stage.network, contracts: {} }, followers: [] }, /No adapter is on record/],
    ]) {
      expect(() => stage.keeper(options)).to.throw(InputError, message);
    }
  });

  it("is not held up by questions that revert, burn all their gas or get nowhere, and soon stops paying", async () => {
    await listAwkward();
    const bad = [];
    for (const manner of ["reverts", "burns", "burns once sent", "idles", "only logs"]) {
      bad.push(await stage.askAwkward(manner));
    }
    const good = [await stage.askAwkward(), await stage.ask(price(">= 3000"))];
    await stage.passTime();
    // Money is released even from a question whose answer is stuck.
    await stage.chain.send("bob", {
      address: bad[0].adapter,
      abi: AwkwardAdapter.abi,
      functionName: "stir",
      args: [bad[0].id],
    });

    const keeper = stage.keeper({ budget: { gasPerStep: 400_000n } });
    const { held, sent } = await keeper.round();
    expect(await stage.outcomesOf(good)).to.deep.equal(["yes", "yes"]);
    expect(sent.find(({ id }) => id === bad[0].id)).to.include({ action: "release" });
    expect(held.map(({ id }) => id)).to.have.members(bad.slice(0, 3).map(({ id }) => id));
    expect(held[0]).to.include({ cause: "question", reason: "It is being awkward." });
    expect(held[2].reason).to.match(/reverted after/);

    const paid = await stage.sentBy();
    await keeper.round();
    expect(await stage.sentBy()).to.equal(paid);
    for (let hours = 0; hours < 8; hours++) {
      await stage.chain.warpBy(HOUR);
      await keeper.round();
    }
    // Three of them cost gas, and each was tried after a minute, eight minutes and an hour.
    expect((await stage.sentBy()) - paid).to.equal(9);
  });

  it("gives more gas to a step that did nothing with its estimate", async () => {
    const ref = await stage.askAwkward("needs spare gas");
    await stage.passTime();
    const keeper = stage.keeper({ scope: "all" });
    const { wakeAt } = await keeper.round();
    expect(await stage.outcomeOf(ref)).to.equal("pending");
    await stage.chain.warpTo(wakeAt);
    await keeper.round();
    expect(await stage.outcomeOf(ref)).to.equal("yes");
  });

  it("keeps to a day's gas across a restart, and keeps half of it for markets", async () => {
    await listAwkward();
    const spam = [];
    for (let i = 0; i < 8; i++) spam.push(await stage.askAwkward());
    const market = await stage.openMarket({ backend: "uma-v3" });
    await stage.passTime();
    let saved;
    const options = {
      budget: { gasPerDay: 380_000n },
      cache: { load: async () => saved, save: async (t) => (saved = t) },
    };

    const { sent, held } = await stage.keeper(options).round();
    expect(sent.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0)).to.be.within(100_000, 190_000);
    expect(held[0]).to.include({ cause: "budget" });
    await stage.client("proposer").propose(market.id, "yes");
    await stage.chain.warpBy(2 * HOUR);
    const keeper = stage.keeper(options);
    expect((await keeper.round()).sent.map(({ id }) => id)).to.deep.equal([market.id]);

    await stage.chain.warpBy(DAY + HOUR);
    await keeper.round();
    expect(new Set(await stage.outcomesOf(spam))).to.deep.equal(new Set(["yes"]));
  });

  it("pays an oracle's fee only within its limits for a step and a day", async () => {
    const refs = [await stage.askAwkward("charges"), await stage.askAwkward("charges")];
    await stage.passTime();
    const round = (budget) => stage.keeper({ scope: "all", budget }).round();
    expect((await round({ valuePerStep: parseEther("0.001") })).held[0].reason).to.equal(
      "It pays a fee of 0.002, and the most for one step is 0.001.",
    );
    expect((await round({ valuePerDay: parseEther("0.006") })).held[0].reason).to.match(/0.002 of the day's 0.003/);
    expect(await stage.outcomesOf(refs)).to.deep.equal(["yes", "pending"]);
  });
});
