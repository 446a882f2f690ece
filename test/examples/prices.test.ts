import { expect } from "chai";
import { letAdapterRead, publishEther, showNestPrice } from "../../examples/prices.js";
import { PriceHub } from "../../generated/artifacts.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { failureOf } from "../support/reverts.js";
import { e18, useWorld } from "../support/world.js";

describe("examples/prices.ts", () => {
  const world = useWorld();

  it("shows NEST's price", async () => {
    expect(await showNestPrice(world.chain.client, "sandbox")).to.match(/^3000 USD since block \d+$/);
  });

  it("runs a hub of one's own, which then settles a question", async () => {
    const { chain, network } = world;
    const hub = await chain.deploy(PriceHub, [chain.accounts.alice, chain.accounts.bob, "Our hub"]);
    const oracle = createOracleClient({ publicClient: chain.client, walletClient: chain.wallet("creator"), network });
    const time = (await chain.now()) + 600;
    const ask = () =>
      oracle.ask({ time, resolution: { backend: "pricehub", hub, feed: "0x00000001", condition: "> 3000" } });

    await publishEther(chain.wallet("bob"), hub, "3100.5", await chain.now());
    expect((await failureOf(ask())).message).to.contain("Ask its operator to whitelist");
    await letAdapterRead(chain.wallet("alice"), hub, network.contracts.PriceHubAdapter.address);
    const { id } = await ask();
    await chain.warpTo(time + 1);
    expect(await oracle.resolve(id)).to.include({ outcome: "yes", value: e18("3100.5") });
  });
});
