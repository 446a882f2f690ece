import { expect } from "chai";
import { erc20Abi, formatEther, zeroAddress } from "viem";
import { diagnoseBackend } from "../../../sdk/doctor/backends.js";
import { readNestPrice } from "../../../adapters/nest/feeds.js";
import { nest } from "../../../adapters/nest/index.js";
import { StandInNest, StandInToken } from "../../../generated/artifacts.js";
import { ScriptedOracle } from "../../../generated/fixtures.js";
import { localNest } from "../../../adapters/nest/local.js";
import { failureOf } from "../../support/reverts.js";
import { collateralOf, contextOf, e18, useWorld } from "../../support/world.js";
import { Asking, prepared, problemsOf, script, watchedClient } from "../kit/prices/support.js";
import { mine } from "./support.js";

describe("NEST's definition", () => {
  const world = useWorld();
  const platform = () => ({ address: world.network.backends.nest.platform.address, abi: StandInNest.abi });
  const read = (feed) => readNestPrice({ publicClient: world.chain.client, network: world.network }, feed);
  const refusal = async (settings) => (await failureOf(prepared(world, nest, settings))).message;
  const openChannel = () =>
    world.chain.send("bob", { ...platform(), functionName: "open", args: [zeroAddress, 1n, [collateralOf(world)], 0] });

  it("counts maxAge in the network's blocks, rounding down to no less than one", async () => {
    for (const [maxAge, blocks] of [
      ["1h", 300],
      ["35s", 2],
      ["1s", 1],
      [undefined, 330],
    ]) {
      expect(await prepared(world, nest, { maxAge })).to.include({ channel: 0, pair: 1, span: 20, maxAge: blocks });
    }
  });

  it("names the source that the registry lists", async () => {
    const question = new Asking(world, nest, await prepared(world, nest), 1);
    const sources = await world.chain.client.readContract({
      ...question.call(),
      functionName: "sourcesOf",
      args: [question.ref.question],
    });
    expect(sources).to.deep.equal([{ ...nest.listings(world.network)[1], bond: 0n }]);
  });

  it("finds a token only in the channels that the network's file names, and any pair by its numbers", async () => {
    await openChannel();
    expect(await prepared(world, nest, { feed: zeroAddress })).to.include({ channel: 0, pair: 1 });
    expect(await refusal({ feed: zeroAddress, condition: "> 1 EUR" })).to.contain("not the feed's unit");
    expect(await refusal({ feed: collateralOf(world) })).to.contain("0 of the channels");
    expect(await prepared(world, nest, { feed: "1/0" })).to.include({ channel: 1, unitDecimals: 18, tokenDecimals: 6 });
    for (const feed of ["1/1", "2/0"]) expect(await refusal({ feed })).to.contain("NEST has no pair");
  });

  it("reads the latest price, the average and the volatility", async () => {
    expect(await read("ETH/USD"))
      .to.include({ latest: e18(3000) })
      .and.not.to.have.property("average");
    const { block: first } = await read("ETH/USD");
    const quoted = [];
    for (const price of [2500, 4000]) {
      await localNest.publish(world, "ETH/USD", e18(price));
      quoted.push((await world.chain.client.getBlockNumber()) + 20n);
      await mine(world, 21);
    }
    const { latest, block, average, volatility } = await read("eth/usd");
    expect([latest, block]).to.deep.equal([e18(4000), quoted[1]]);
    // NEST averages quotes, not prices, and has yet to count the last: 2000 / (0.9 * 2000/3000 + 0.1 * 2000/2500).
    expect(average).to.equal(e18("2941.17647058"));
    const perSecond = (0.1 * 0.2 ** 2) / (Number(quoted[0] - first) * 12.09);
    expect(Number(formatEther(volatility))).to.be.closeTo(Math.sqrt(perSecond * 365 * 86_400), 1e-6);
  });

  it("reads nothing from a pair with no price, and refuses an unknown name", async () => {
    await openChannel();
    expect(await read("1/0")).to.be.undefined;
    expect((await failureOf(read("DOGE/USD"))).message).to.contain("BTC/USD, ETH/USD");
  });

  it("has a sandbox that refuses a price with no inverse", async () => {
    expect((await failureOf(localNest.publish(world, "ETH/USD", 0n))).message).to.contain("cannot quote");
  });

  it("diagnoses a wrong platform, span or pair, a dead channel, and an adapter wired otherwise", async () => {
    const problems = async (edit?) => (await problemsOf(world, nest, edit)).join("\n");
    const at = (address) => problems(({ platform }) => (platform.address = address));
    expect(await problems()).to.equal("");
    expect(await at(world.chain.accounts.bob)).to.match(/^error backends.nest.platform: .* has no code/);
    expect(await at(collateralOf(world))).to.contain("does not answer as NEST's platform");
    expect(await at(await world.chain.deploy(StandInNest, [true, 20]))).to.match(
      /has no pair[^]*The adapter at .* reads 0x5/,
    );
    expect(await problems((section) => (section.span = 50))).to.match(/^error backends.nest.span: NEST's span is 20/);
    await openChannel();
    expect(await problems(({ feeds }) => (feeds.NEW = { channel: 1, pair: 0 }))).to.match(
      /^warning .*NEW: It has no verified price/,
    );
    await world.chain.node.mine({ blocks: 400 });
    await mine(world, 1);
    expect(await problems()).to.match(/^warning .*BTC\/USD: Its last price is 1h 2\dm/);
  });

  describe("diagnoses the tokens of a pair", () => {
    const token = (symbol) => world.chain.deploy(StandInToken, [symbol, 18]);
    /** Of a new channel, leaving out that it has no price yet. */
    async function problemsWith(name, pair, more = {}, chainId = world.network.chainId) {
      const elsewhere = { ...world, network: { ...world.network, chainId } };
      const found = await problemsOf(
        elsewhere,
        nest,
        (section) => (section.feeds = { [name]: { channel: 1, pair, ...more } }),
      );
      return found.filter((problem) => !problem.includes("no verified price")).join("\n");
    }
    beforeEach(async () => {
      const nameless = await world.chain.deploy(ScriptedOracle);
      await script(world, nameless, erc20Abi, "decimals", "returns", 18);
      const args = [await token("PUSD"), 1n, [await token("HBTC"), zeroAddress, nameless], 0] as const;
      await world.chain.send("bob", { ...platform(), functionName: "open", args });
    });

    it("and passes a name that fits, or that claims nothing", async () => {
      for (const name of ["HBTC/USD", "hbtc / pusd", "bitcoin"]) expect(await problemsWith(name, 0)).to.equal("");
      expect(await problemsWith("ETH/USD", 1)).to.equal("");
    });

    it("and refuses another token or another unit", async () => {
      expect(await problemsWith("ETH/USD", 0)).to.match(/^error .*ETH\/USD: Pair 0 of channel 1 quotes "HBTC\/PUSD"/);
      expect(await problemsWith("BTC/USD", 1)).to.match(/^error .*quotes "ETH\/PUSD", not BTC\/USD/);
      expect(await problemsWith("PBTC/USD", 0)).to.match(/^error /);
      expect(await problemsWith("HBTC/EUR", 0)).to.match(/^error /);
    });

    it("and warns of a wrapped token until the file names it, and of one with no symbol", async () => {
      expect(await problemsWith("BTC/USD", 0)).to.match(/^warning .*quotes "HBTC\/PUSD"/);
      expect(await problemsWith("BTC/USD", 0, { tokens: "HBTC/PUSD" })).to.equal("");
      expect(await problemsWith("BTC/USD", 0, { tokens: "PBTC/PUSD" })).to.match(/^error /);
      expect((await failureOf(problemsWith("BTC/USD", 0, { tokens: "HBTC" }))).message).to.contain("two symbols");
      expect(await problemsWith("BTC/USD", 2)).to.match(/^warning .*no symbol/);
    });

    it("and takes the zero address for the chain's own coin", async () => {
      expect(await problemsWith("ETH/USD", 1, {}, 137)).to.match(/^error .*quotes "POL\/PUSD"/);
      expect(await problemsWith("BNB/USD", 1, {}, 56)).to.match(/^warning .*own coin/);
      expect(await problemsWith("BNB/USD", 1, { tokens: "BNB/PUSD" }, 56)).to.equal("");
    });
  });

  it("diagnoses headers that cannot be rebuilt, and a chain without EIP-2935", async () => {
    const problemsWhen = async (watch) =>
      (await diagnoseBackend({ ...(await contextOf(world)), client: watchedClient(world, watch) }, nest.backend))
        .flatMap(({ problem }) => problem?.message ?? [])
        .join();
    const altered = async (call) =>
      call.method === "eth_getBlockByNumber"
        ? { ...(await world.chain.provider.request(call)), gasUsed: "0x1" }
        : undefined;
    expect(await problemsWhen(altered)).to.contain("do not hash");
    const noHistory = ({ method, params }) =>
      method === "eth_getCode" && params[0].endsWith("2935") ? "0x" : undefined;
    expect(await problemsWhen(noHistory)).to.contain("only 51m 12s");
  });
});
