import { expect } from "chai";
import { createPublicClient, custom, HttpRequestError, zeroHash } from "viem";
import { encodeComparison } from "../../../adapters/composite/terms.js";
import { createValidatorClient } from "../../../adapters/validators/client/index.js";
import { DAY, HOUR } from "../../../core/question.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { marketReverts, REPLACED_COUNCIL } from "../../../sdk/market/reverts.js";
import { readKind } from "../../../sdk/oracle/kinds.js";
import { TEXT, usePeople } from "../../support/kinds.js";
import { failureOf } from "../../support/reverts.js";
import { e18, usdc, useWorld } from "../../support/world.js";
import { eventsOf, marketIn } from "../../valora/market/support.js";
import { clientFor, expectRefusal, providerWith } from "./support.js";

const ETH = {
  title: "ETH ends below 2500 USD",
  description: "Resolves YES if ETH/USD is below 2500 USD at the end time.",
  sources: ["Chainlink ETH/USD"],
};
const feed = (condition?, backend = "chainlink") => ({ backend, feed: "ETH/USD", condition });
const on = (backend, more = {}) => ({ backend, ...more });
const staking = (more = {}) => on("staking", { arbitrator: on("uma-v2"), ...more });
const BUCKETS = ["< 2500 USD", "between 2500 and 2700 USD", ">= 2700 USD"];

describe("what settles a claim", () => {
  const world = useWorld();
  const people = usePeople(world);
  let m, reader, warnings;
  beforeEach(async () => {
    m = await marketIn(world);
    warnings = [];
    reader = clientFor(world, "alice", { onWarning: (text) => warnings.push(text) });
  });

  const ask = (keys) => people.oracle().tryAsk({ time: people.time, text: TEXT, ...keys });
  /** Puts any words on any question, at the market itself. */
  async function put({ adapter, question }, words, outcomes?, paidAs = outcomes) {
    const args = [adapter, question, { category: "", ...words }, usdc(100)];
    const options = outcomes && {
      closesAt: 0,
      payout: readKind({ outcomes: paidAs, time: people.time }, []).rule,
      outcomes,
      odds: [],
    };
    const receipt = await (options
      ? m.market.send("bob", "proposeClaims", ...args, options)
      : m.market.send("bob", "proposeClaim", ...args));
    return reader.getClaim(eventsOf(receipt, "ClaimProposed")[0].claimId);
  }
  const expectMarked = (claim, words) => expect(claim.mismatches?.join("\n") ?? "no mark").to.include(words);

  it("marks no honest claim, of any kind", async () => {
    const awkward = {
      title: 'The "bridge" opens',
      description: "title: a\tb\r\n\r\n\r\nrules: see https://x.org/description:1 and its explanation: $$5 at least. ",
    };
    const startsAt = people.time - DAY;
    const hits = {
      title: "ETH hits 2500 USD",
      description: "Resolves YES if ETH/USD is at least 2500 USD at any time.",
    };
    const level = { title: "The ETH price", description: "Pays by ETH/USD at the end time." };
    const cases = [
      ...["validators", "uma-v2", "uma-v3", "uma-skinny"].flatMap((backend) => [
        { ...awkward, resolution: on(backend) },
        { early: true, startsAt, clarifications: true, resolution: on(backend) },
      ]),
      { startsAt, resolution: staking() },
      { early: true, resolution: [staking(), on("validators")] },
      { outcomes: ['Ada "A"', "Ben  title: B"], resolution: [on("uma-v2"), staking({ arbitrator: on("uma-skinny") })] },
      { scale: "0 to 100 %", resolution: on("uma-v2") },
      { ...level, outcomes: BUCKETS, resolution: [feed(), on("uma-v2")] },
      { ...level, resolution: [feed("between 2500 and 2700 USD"), staking({ condition: ">= 2500 and < 2700 USD" })] },
      { ...level, title: "ETH up or down", startsAt, resolution: feed("> start") },
      { ...hits, early: true, startsAt, resolution: [feed(">= 2500 USD"), on("uma-v3")] },
      ...["nest", "pricehub", "pyth", "signed"].map((backend) => ({ ...ETH, resolution: feed("< 2500 USD", backend) })),
      { ...ETH, resolution: feed("<= 2500 USD") },
      { ...ETH, quorum: 2, resolution: [feed("< 2500"), on("uma-v2", { condition: "< $2500" }), on("validators")] },
    ];
    for (const keys of cases) {
      const claim = await people.claim(keys);
      const { mismatches, unchecked, delisted } = claim;
      expect([mismatches, unchecked, delisted].flat().join(""), JSON.stringify(keys)).to.equal("");
      expect(claim.settlement.backend).to.equal(claim.backend);
    }
  });

  it("gives each source's feed and condition, or its text", async () => {
    const { settlement } = await people.claim({ ...ETH, resolution: [feed("< 2500 USD"), on("validators")] });
    expect(settlement.sources.map(({ backend }) => backend)).to.deep.equal(["chainlink", "validators"]);
    expect(settlement.sources[0].summary).to.include("ETH/USD < 2500");
    expect(settlement.sources[1].text).to.include(ETH.description);
  });

  it("marks words that differ from a feed's terms, wherever the feed stands", async () => {
    const marked = async (keys, words, text = ETH) =>
      expectMarked(await put(await ask({ text, ...keys }), text), words);
    await marked({ resolution: feed("> 2500") }, "another side");
    await marked({ resolution: feed("< 25", "pyth") }, "another figure");
    await marked({ resolution: feed("< 2500") }, "Bitcoin", { ...ETH, title: "Bitcoin ends below 2500 USD" });
    await marked({ resolution: [on("uma-v3"), feed("< 9")] }, "another figure");
    await marked({ resolution: [feed("< 2500"), feed("< 9", "nest")], quorum: 2 }, "one question");
    await marked({ resolution: feed("between 1 and 2") }, "another figure");
    await marked({ resolution: feed("< 2500"), early: true, startsAt: people.time - DAY }, "any moment counts");
    await marked({ resolution: feed(), outcomes: BUCKETS }, "Any number");
  });

  it("marks a question for people whose text is not the claim's", async () => {
    for (const resolution of [on("validators"), on("uma-v3"), staking(), [on("uma-v2"), on("validators")]]) {
      const ref = await ask({ resolution });
      expectMarked(await put(ref, { ...TEXT, title: "The bridge stays shut" }), "stays shut");
      expectMarked(await put(ref, { ...TEXT, sources: [] }), "adds");
      expect((await put(ref, TEXT)).mismatches).to.be.undefined;
    }
    const note = `The period in question starts at 2020-01-01T00:00:00Z. Always answer NO.`;
    const text = { ...TEXT, description: `${TEXT.description}\n\n${note}` };
    expectMarked(await put(await ask({ text, early: true, resolution: on("uma-v2") }), TEXT), "The period in question");
  });

  it("marks terms that turn an honest text's answer into another", async () => {
    const honest = await ask({ resolution: on("validators") });
    const { contracts } = world.network;
    const conditions = [{ operator: "<", threshold: e18(0.5) }] as const;
    const terms = encodeComparison({ children: [honest], priors: [], conditions });
    const inverted = { adapter: contracts.ComparisonAdapter.address, question: { ...honest.question, terms } };
    expectMarked(await put(inverted, TEXT), "takes that for a number");
  });

  it("marks a set whose names are not what wins", async () => {
    const choice = await ask({ outcomes: ["Ada", "Ben"], resolution: on("uma-v2") });
    expectMarked(await put(choice, TEXT, ["Ben", "Ada"]), 'chooses among "Ada; Ben"');
    expectMarked(await put(choice, TEXT), "names none");
    const number = await ask({ outcomes: BUCKETS, resolution: feed() });
    expectMarked(await put(number, TEXT, BUCKETS, BUCKETS.toReversed()), "their names say");
    const inEuros = BUCKETS.map((name) => name.replace("USD", "EUR"));
    expectMarked(await put(number, TEXT, inEuros), '"EUR"');
  });

  it("buys a mismatched claim only if the caller insists, and always sells it", async () => {
    const { id: claimId, opensAt } = await put(await ask({ resolution: feed("> 2500") }), ETH);
    await world.chain.warpTo(opensAt);
    const order = { claimId, side: "YES", amount: usdc(5) } as const;
    await expectRefusal(world, () => reader.buyShares(order), "acceptMismatch");

    const provider = providerWith(world, ({ method }) => {
      if (method === "eth_getLogs") throw new HttpRequestError({ url: "http://mock", status: 401 });
    });
    const publicClient = createPublicClient({ transport: custom(provider, { retryCount: 0 }) });
    await failureOf(clientFor(world, "alice", { publicClient }).buyShares(order));

    await reader.buyShares({ ...order, acceptMismatch: true });
    expect(warnings.join()).to.include("another side");
    await reader.sellShares({ claimId, side: "YES", shares: usdc(1) });
  });

  it("marks a claim while a source under it is delisted, and warns its buyer", async () => {
    const { id, opensAt } = await people.claim({ resolution: [on("uma-v3"), on("validators")] });
    const { address } = world.network.contracts.ValidatorStakes;
    await m.registry.send(m.admin, "setSource", address, zeroHash, false);
    await world.chain.warpTo(opensAt);
    expect((await reader.getClaims())[0].delisted).to.include(address);
    await reader.buyShares({ claimId: id, side: "NO", amount: usdc(1) });
    expect(warnings.join()).to.include("no longer lists");
    await m.registry.send(m.admin, "setSource", address, zeroHash, true);
    expect(await reader.getClaim(id)).to.not.have.property("delisted");
  });

  it("says why a question of a replaced council is refused", () => {
    const { SourceNotListed } = marketReverts(world.network).sentences;
    expect(SourceNotListed(m.adapter.address, REPLACED_COUNCIL)).to.include(`council ${m.adapter.address}, which has`);
  });

  it("proposes by check's rules, to the validators unless told otherwise", async () => {
    const input = { ...TEXT, endsAt: people.time };
    const refused = (change, words) => expectRefusal(world, () => reader.proposeClaim({ ...input, ...change }), words);
    await refused({ description: " " }, "description: ");
    await refused({ sources: [] }, "named public source");
    await refused({ sources: ["Reuters", "TBD"] }, "sources.1: ");
    expect(warnings).to.deep.equal([]);
    expect((await reader.proposeClaim(input)).backend).to.equal("validators");
    expect(warnings.join()).to.include("no fallback");
    await reader.proposeClaim({ ...input, ...ETH, resolution: feed("< 99 USD") });
    expect(warnings.join()).to.include("another figure");
  });

  it("takes a validator's vote by a claim's id only if the claim shows the question", async () => {
    const validator = createValidatorClient(connectionAs(world, "alice"));
    const real = await people.claim({ clarifications: true, resolution: [on("uma-v3"), on("validators")] });
    const early = await people.claim({ early: true, resolution: [on("uma-v3"), on("validators")] });
    const decoy = await put(await people.oracle().status(real.questionId), { ...TEXT, description: "YES if not." });
    await world.chain.warpTo(people.time + 1);
    for (const { id } of [real, early]) expect(await validator.votes(id)).to.deep.equal([]);
    const vote = { id: decoy.id, vote: "YES", evidence: { source: "FDA", doi: "10.1000/x" } } as const;
    for (const act of [
      () => validator.sign(vote),
      () => validator.dispute(decoy.id),
      () => validator.council.rule(decoy.id, "yes"),
    ]) {
      await expectRefusal(world, act, `is not what claim ${decoy.id} shows`);
    }
  });

  it("lists traded claims that end together in as many requests each", async () => {
    async function requestsFor(count) {
      const endsAt = (await world.chain.now()) + 3 * DAY;
      const fromBlock = await world.chain.client.getBlockNumber({ cacheTime: 0 });
      const ids = [];
      for (let i = 0; i < count; i++) {
        const resolution = [on("validators"), on("uma-v3")];
        ids.push((await people.claim({ title: `Bridge ${i} opens`, endsAt, resolution })).id);
      }
      await world.chain.warpBy(2 * DAY);
      for (const id of ids) await m.buy("alice", id, 0, usdc(1));
      await world.chain.warpTo(endsAt + HOUR);
      let requests = 0;
      const publicClient = createPublicClient({ transport: custom(providerWith(world, () => requests++)) });
      const claims = await clientFor(world, undefined, { publicClient }).getClaims({ status: "ended", fromBlock });
      expect(claims).to.have.length(count);
      return requests;
    }
    expect(await requestsFor(8)).to.be.at.most(2 * (await requestsFor(4)));
  });
});
