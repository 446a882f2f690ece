import { expect } from "chai";
import { createPublicClient, http } from "viem";
import { oracleV2 } from "../../../adapters/uma/oracle-v2.js";
import { readState } from "../../../adapters/uma/request-state.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { capLogs } from "../../support/proxy.js";
import { approve, contextOf, e18 } from "../../support/world.js";
import { fleet, price, useHardhatStage } from "./support.js";

describe("a keeper that is far behind", () => {
  const stage = useHardhatStage();

  it("catches up 20,000 blocks through log queries capped at 100, as do list and getClaims", async () => {
    stage.set = await fleet(stage);
    let saved;
    const cache = { load: async () => saved, save: async (text) => void (saved = text) };
    await stage.keeper({ cache, budget: { gasPerStep: 1n } }).round();
    await stage.mine(20_000);
    const tooLarge = { status: 413 };
    stage.proxy.fault = capLogs(100, "computer says no", tooLarge, "block range greater than 100 max");

    await stage.keeper({ cache }).round();
    await stage.expectRightAnswers();
    // Our own contracts and the oracles', 200 pages each.
    expect(stage.proxy.count("eth_getLogs")).to.be.within(200, 450);

    const options = { publicClient: createPublicClient({ transport: http(stage.proxy.url) }), network: stage.network };
    expect(await createOracleClient(options).list({ outcome: "pending" })).to.be.empty;
    expect(await new ValoraClient(options).getClaims({ status: "resolved" })).to.have.length(1);
  });

  it("hears of a proposal that is made at the oracle, with no call to the adapter", async () => {
    const ref = await stage.ask({ backend: "uma-v2" });
    await stage.passTime();
    const keeper = stage.keeper();
    await keeper.round();
    const { attempts } = await readState(await contextOf(stage), oracleV2, ref);
    const call = attempts[0].propose(e18(1), stage.chain.accounts.proposer);
    await approve(stage, "proposer", call.address);
    await stage.chain.send("proposer", call);

    // Long enough for the oracle's logs to get a query of their own.
    await stage.mine(1200);
    await keeper.round();
    expect(keeper.heard("proposal")[0]).to.include({ id: ref.id, answer: "yes" });
  });

  it("keeps its place when a long scan is cut off", async () => {
    await stage.mine(6000);
    const ref = await stage.ask(price(">= 3000"));
    await stage.passTime();
    let saved;
    const options = {
      network: { ...stage.network, logRange: 100 },
      cache: { load: async () => saved, save: async (text) => void (saved = text) },
    };
    stage.proxy.fault = () => (stage.proxy.count("eth_getLogs") > 45 ? "drop" : undefined);
    const first = stage.keeper(options);
    await first.round().catch(() => undefined);
    expect(first.heard("scanning")).to.have.length(2);

    stage.proxy = await stage.proxied();
    await stage.keeper(options).round();
    expect(await stage.outcomeOf(ref)).to.equal("yes");
    expect(stage.proxy.count("eth_getLogs")).to.be.below(30);
  });
});
