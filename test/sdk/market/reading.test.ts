import { expect } from "chai";
import { createPublicClient, custom } from "viem";
import { DAY } from "../../../core/question.js";
import { marketIn, NO, TEXT, YES } from "../../valora/market/support.js";
import { e18, usdc, useWorld } from "../../support/world.js";
import { clientFor, expectRefusal, providerWith } from "./support.js";

describe("ValoraClient: reading", () => {
  const world = useWorld();
  let m, client;
  beforeEach(async () => {
    m = await marketIn(world);
    client = clientFor(world);
  });
  const titles = async (filters?, reader = client) => (await reader.getClaims(filters)).map(({ title }) => title);
  const through = (provider, network = world.network) =>
    clientFor(world, undefined, {
      publicClient: createPublicClient({ transport: custom(provider, { retryCount: 0 }) }),
      network,
    });

  it("gives a claim in the documented shape, through each stage of its life", async () => {
    const text = { ...TEXT, title: 'Naïve "AI" 🧬\nwins' };
    const id = await m.propose({ text });
    const { opensAt, questionId } = await m.claimOf(id);
    expect(await client.getClaim(id)).to.deep.equal({
      id,
      ...text,
      opensAt,
      endsAt: m.question.time,
      yes: 0.5,
      no: 0.5,
      volume: 0n,
      validators: 0,
      status: "proposed",
      outcome: "pending",
      proposer: world.chain.accounts.creator,
      adapter: m.adapter.address,
      backend: "unknown",
      questionId,
      unchecked: ["The endpoint has no log of its question, so its terms are not known."],
    });
    await world.chain.warpTo(opensAt);
    await m.buy("alice", id, NO, usdc(10));
    expect(await client.getClaim(`0x${id.slice(2).toUpperCase()}`)).to.include({ status: "active", volume: usdc(10) });
    await world.chain.warpTo(m.question.time);
    expect(await client.getClaim(id)).to.include({ status: "ended", outcome: "pending" });
    await m.answer(id, "unanswered");
    expect(await client.getClaim(id)).to.include({ status: "resolved", outcome: "unanswered", yes: 0.5, no: 0.5 });
  });

  it("lists active claims by default, and filters and sorts them", async () => {
    expect(await titles()).to.deep.equal([]);
    const at = (days) => ({ time: m.question.time + days * DAY, deadline: m.question.deadline + days * DAY });
    const done = await m.propose({ text: { title: "Done" } });
    const fusion = await m.propose({ ...at(9), text: { title: "Fusion gains energy", category: "Physics" } });
    await m.propose({ ...at(5), text: { title: "AI reads scans", sources: ["The Lancet"] } });
    await m.propose({ ...at(7), text: { title: "AI proves theorems" } });
    await m.market.send("curator", "rejectClaim", await m.propose({ text: { title: "Spam" } }), "");
    await m.answer(done, "yes");
    await m.buy("alice", fusion, YES, usdc(1));
    await m.propose({ ...at(9), text: { title: "New" } });

    expect(await titles()).to.deep.equal(["AI proves theorems", "AI reads scans", "Fusion gains energy"]);
    expect(await titles({ sort: "volume" })).to.deep.equal([
      "Fusion gains energy",
      "AI proves theorems",
      "AI reads scans",
    ]);
    expect(await titles({ sort: "endsAt" })).to.deep.equal([
      "AI reads scans",
      "AI proves theorems",
      "Fusion gains energy",
    ]);
    expect(await titles({ category: " physics" })).to.deep.equal(["Fusion gains energy"]);
    expect(await titles({ search: "lancet  SCANS" })).to.deep.equal(["AI reads scans"]);
    expect(await titles({ search: ".*" })).to.deep.equal([]);
    expect(await titles({ status: ["proposed", "rejected"] })).to.deep.equal(["New", "Spam"]);
    expect(await titles({ status: "resolved" })).to.deep.equal(["Done"]);
    expect(await titles({ status: "ended" })).to.deep.equal([]);
    expect(await titles({ status: "all" })).to.have.length(6);
    await expectRefusal(world, () => client.getClaims({ sort: "best" }), "Give newest, volume or endsAt");
  });

  it("reads only the blocks that hold claims, once, where logs come 100 blocks at a time", async () => {
    for (const title of ["One", "Two", "Three"]) {
      await m.propose({ text: { title } });
      await world.chain.node.mine({ blocks: title === "One" ? 10 : 20_000 });
    }
    let queries = 0;
    const capped = providerWith(world, ({ method, params }) => {
      if (method !== "eth_getLogs") return;
      queries++;
      if (params[0].toBlock - params[0].fromBlock >= 100) throw new Error("block range greater than 100 max");
    });
    const reader = through(capped, { ...world.network, logRange: 100 });
    expect(await titles({ status: "all" }, reader)).to.deep.equal(["Three", "Two", "One"]);
    await reader.getClaims({ status: "all" });
    expect(queries).to.equal(2);
    expect(await titles({ status: "all" }, through(capped))).to.deep.equal(["Three", "Two", "One"]);
  });

  it("lists more claims than one call returns", async () => {
    for (let i = 0; i < 201; i++) await m.propose({ text: { title: `${i}` } });
    expect(await titles({ status: "proposed" })).to.deep.equal(Array.from({ length: 201 }, (_, i) => `${200 - i}`));
  });

  it("gives market data whose depth is what the market would quote", async () => {
    const claimId = await m.open();
    await m.buy("alice", claimId, YES, usdc(150));
    const data = await client.getMarketData(claimId);
    const [yes, no] = await m.market.read.pricesOf([claimId]);
    expect(data).to.deep.include({ prices: { YES: yes, NO: no }, volume: usdc(150), feeBps: 50, status: "active" });
    expect(data.liquidity).to.equal((data.pool.YES * yes + data.pool.NO * no) / e18(1));
    expect([data.depth.YES.length, data.depth.NO.length]).to.deep.equal([4, 5]);
    for (const side of ["YES", "NO"]) {
      for (const { price, amount, shares } of data.depth[side]) {
        const quote = await client.quoteBuy({ claimId, side, amount });
        expect(quote.shares).to.equal(shares);
        expect(quote.priceAfter).to.be.closeTo(price, 1e-7);
      }
    }
    await m.answer(claimId, "yes");
    expect(await client.getMarketData(claimId)).to.deep.include({ yes: 1, no: 0, depth: { YES: [], NO: [] } });
  });
});
