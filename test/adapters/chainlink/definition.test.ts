import { expect } from "chai";
import { zeroAddress } from "viem";
import { chainlink } from "../../../adapters/chainlink/index.js";
import { DAY, HOUR } from "../../../core/question.js";
import { EACAggregatorProxy, StandInFeedOwner } from "../../../generated/artifacts.js";
import { RealAccessController } from "../../../generated/fixtures.js";
import { localChainlink } from "../../../adapters/chainlink/local.js";
import { failureOf } from "../../support/reverts.js";
import { collateralOf, e18, useWorld } from "../../support/world.js";
import { Asking, prepared, problemsOf } from "../kit/prices/support.js";
import { Scene } from "./support.js";

describe("Chainlink's definition", () => {
  const world = useWorld();
  const section = () => chainlink.config.parse(world.network.backends.chainlink);
  const problems = async (edit?) => (await problemsOf(world, chainlink, edit)).join("\n");

  it("pins each leg's present phase, and settles a path written in words", async () => {
    await localChainlink.migrate(world, "BTC/USD");
    await localChainlink.publish(world, "btc/usd", e18(50_000));
    const terms = await prepared(world, chainlink, {
      feed: "ETH/USD / BTC/USD",
      condition: "> 0.05 BTC",
      maxAge: undefined,
    });
    expect(terms.legs.map(({ phase, maxAge, divides }) => [phase, maxAge, divides])).to.deep.equal([
      [1, 3960, false],
      [2, 3960, true],
    ]);
    const question = await new Asking(world, chainlink, terms, (await world.chain.now()) + 600).ask();
    expect(await question.progress()).to.include({ stage: "waiting", wakeAt: question.time + 1 });
    expect(await question.settle()).to.deep.equal({ outcome: "yes", value: e18("0.06") });
  });

  it("counts the sequencer's hour from its change, though the feed has reported since", async () => {
    await localChainlink.sequencer(world, "up");
    const question = await new Asking(
      world,
      chainlink,
      await prepared(world, chainlink),
      (await world.chain.now()) + 60,
    ).ask();
    expect((await question.settle()).outcome).to.equal("yes");
  });

  it("checks the unit of a feed given by address against its description", async () => {
    const { feed } = await (await Scene.start(world)).feed([[-DAY, 1]], { decimals: 3 });
    expect((await prepared(world, chainlink, { feed })).legs[0]).to.include({ feed, decimals: 3 });
    expect((await failureOf(prepared(world, chainlink, { feed, condition: "> 1 EUR" }))).message).to.contain(
      "which is USD",
    );
  });

  it("refuses an address that is no feed", async () => {
    for (const feed of [world.chain.accounts.bob, collateralOf(world)]) {
      expect((await failureOf(prepared(world, chainlink, { feed }))).message).to.contain(
        "does not answer as a Chainlink feed",
      );
    }
  });

  it("has a sandbox that refuses an unknown feed, and a price that the feed cannot hold", async () => {
    expect((await failureOf(localChainlink.publish(world, "X/Y", 1n))).message).to.contain("It has ETH/USD, BTC/USD");
    expect((await failureOf(localChainlink.publish(world, "ETH/USD", 1n))).message).to.contain("8 decimals");
  });

  describe("diagnose", () => {
    it("finds nothing wrong with the sandbox", async () => expect(await problems()).to.equal(""));

    it("finds an address with no code, of another kind, or of another feed", async () => {
      const at = (address) => problems(({ feeds }) => (feeds["ETH/USD"].address = address));
      expect(await at(world.chain.accounts.bob)).to.match(/^error .*feeds.ETH\/USD.address: .* has no code/);
      expect(await at(collateralOf(world))).to.contain("does not answer as a Chainlink proxy");
      expect(await at(section().feeds["BTC/USD"].address)).to.match(/^error .* calls itself "BTC \/ USD"/);
    });

    it("takes another name where the file gives the feed's own", async () => {
      const renamed = ({ feeds }) => (feeds["XBT/USD"] = { ...feeds["BTC/USD"], description: "BTC / USD" });
      expect(await problems(renamed)).to.equal("");
    });

    it("finds wrong decimals, a stale feed and an empty one", async () => {
      expect(await problems(({ feeds }) => (feeds["ETH/USD"].decimals = 18))).to.match(/^error .*decimals: It has 8/);
      await localChainlink.migrate(world, "BTC/USD");
      await world.chain.warpBy(2 * HOUR);
      expect(await problems()).to.match(/^warning .*ETH\/USD.heartbeat: Its last price is 2h.*\nwarning .*no history/);
    });

    for (const [what, proxyOf] of Object.entries({
      "feeds.ETH/USD.address": () => section().feeds["ETH/USD"].address,
      sequencer: () => section().sequencer.address,
    })) {
      it(`finds that ${what} serves plain accounts only, until the adapter is let in`, async () => {
        const { chain, network } = world;
        const [proxy, controller] = [proxyOf(), await chain.deploy(RealAccessController)];
        const owner = await chain.client.readContract({
          address: proxy,
          abi: EACAggregatorProxy.abi,
          functionName: "owner",
        });
        const undeployed = { chain, network: { ...network, contracts: {} } };
        expect(await problemsOf(undeployed, chainlink)).to.be.empty;

        await chain.send("deployer", {
          address: owner,
          abi: StandInFeedOwner.abi,
          functionName: "setController",
          args: [proxy, controller],
        });
        const refusal = new RegExp(`^error backends.chainlink.${what}: ${proxy} serves plain accounts but not .*$`);
        expect(await problems()).to.match(refusal);
        expect((await problemsOf(undeployed, chainlink)).join("\n")).to.match(refusal);

        const args = [network.contracts.ChainlinkAdapter.address] as const;
        await chain.send("deployer", {
          address: controller,
          abi: RealAccessController.abi,
          functionName: "addAccess",
          args,
        });
        expect(await problems()).to.equal("");
      });
    }

    it("finds a price feed given as the sequencer's, an adapter wired otherwise, and an outage", async () => {
      const at = (address) => problems(({ sequencer }) => (sequencer.address = address));
      expect(await at(section().feeds["ETH/USD"].address)).to.match(/^error .*sequencer: .* is a price feed/);
      expect(await at(zeroAddress)).to.contain("has no code");
      expect(await problems((chainlink) => delete chainlink.sequencer)).to.match(/^error .*The adapter at .* uses 0x5/);
      await localChainlink.sequencer(world, "down");
      expect(await problems()).to.match(/^warning .*is down/);
    });
  });
});
