import { expect } from "chai";
import { readFileSync } from "node:fs";
import { zeroHash } from "viem";
import { definePriceBackend, feedsSchema, priceTerms, z } from "../../adapters/kit/index.js";
import { DAY } from "../../core/question.js";
import priceBoard from "../../examples/plugin/plugin.js";
import { deployLocally } from "../../sandbox/local-deployment.js";
import { Outside } from "../../sandbox/outside.js";
import { sandboxWith } from "../../sandbox/settings.js";
import { createKeeper, createOracleClient, diagnoseNetwork, InputError, readQuestionFile } from "../../sdk/index.js";
import { resolveNetwork, sourceOn, UnknownQuestionError, ValoraClient, withBackends } from "../../sdk/index.js";
import { e18, useWorldOf } from "../support/world.js";

const backends = [priceBoard];
const gold = sourceOn(priceBoard, { feed: "gold / usd", condition: ">= 3000 USD" });
const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => expect.fail("It did not throw."),
    (error) => error,
  );

describe("a backend from outside", () => {
  const world = useWorldOf("plugin", (provider) => deployLocally(provider, sandboxWith({ backends })));
  /** As read from files: it has the backend's section and record, and does not carry its code. */
  const onFile = () => Object.fromEntries(Object.entries(world.network));
  const options = (more = {}) => ({
    publicClient: world.chain.client,
    walletClient: world.chain.wallet("creator"),
    network: onFile(),
    ...more,
  });
  async function priceAt(time, price) {
    await world.chain.nextBlockAt(time);
    await new Outside(world).publish("price-board", "GOLD/USD", e18(price));
  }
  async function ask(resolution = gold) {
    const time = (await world.chain.now()) + DAY;
    return { time, ...(await createOracleClient(options({ backends })).ask({ time, resolution })) };
  }

  it("is asked and settled through the client, in a list with one of ours", async () => {
    const { id, time } = await ask([{ backend: "pricehub", feed: "ETH/USD", condition: "> 1", maxAge: "1m" }, gold]);
    await priceAt(time, 3000);
    await priceAt(time + 1, 1);
    const { outcome, value, children } = await createOracleClient(options({ backends })).resolve(id);
    expect([outcome, value]).to.deep.equal(["yes", e18(3000)]);
    expect(children.map(({ backend }) => backend)).to.deep.equal(["pricehub", "price-board"]);
  });

  it("backs a market, which the keeper settles", async () => {
    const market = new ValoraClient(options({ backends }));
    const endsAt = (await world.chain.now()) + 3 * DAY;
    const claim = await market.proposeClaim({
      title: "Gold",
      description: "At 3000.",
      sources: ["LBMA"],
      endsAt,
      resolution: gold,
    });
    await priceAt(endsAt - 60, 2999);
    await world.chain.warpTo(endsAt + 1);
    const { sent } = await createKeeper(options({ backends, scope: "markets" })).round();
    expect(sent.map(({ backend, action }) => `${action} ${backend}`)).to.deep.equal(["settle price-board"]);
    expect(await market.getClaim(claim.id)).to.include({ backend: "price-board", outcome: "no" });
  });

  it("has its errors put into words", async () => {
    const network = onFile();
    const section = { ...priceBoard.local.config, feeds: { "GOLD/USD": { id: 7 } } };
    network.backends = { ...network.backends, "price-board": section };
    const oracle = createOracleClient(options({ network, backends }));
    const { message } = await failureOf(oracle.tryAsk({ time: (await world.chain.now()) + DAY, resolution: gold }));
    expect(message).to.include("The board has no price for feed 7");
  });

  it("is checked by doctor, which asks for it where it is not loaded", async () => {
    const problems = async (more) => (await diagnoseNetwork(options(more))).filter(({ problem }) => problem);
    expect(await problems({ backends })).to.deep.equal([]);
    const [unknown, ...others] = await problems({});
    expect([unknown.setting, others]).to.deep.equal(["backends.price-board", []]);
    expect(unknown.problem.fix).to.include("--plugin");
  });

  it("is read from a question file, with its mistakes located", () => {
    const text = readFileSync("examples/plugin/question.yaml", "utf8");
    const read = (content, more) => readQuestionFile(Buffer.from(content), "q.yaml", onFile(), more);
    expect(read(text, { backends }).planned[0].preview.summary).to.equal("GOLD/USD >= 3000, at most 1h 6m old");
    expect(() => read(text.replace("feed: GOLD", "feed: TIN"), { backends })).to.throw(/q\.yaml:7.*Use one of GOLD/);
    expect(() => read(text.replace("price-board", "price-bord"), { backends })).to.throw("Did you mean price-board?");
    expect(() => read(text)).to.throw(/q\.yaml:6.*--plugin/);
  });

  it("has the sandbox's address and section from its name alone", () => {
    const { contracts, backends: sections } = withBackends(resolveNetwork("sandbox"), backends);
    expect(contracts.PriceBoardAdapter.address).to.equal(world.network.contracts.PriceBoardAdapter.address);
    expect(sections).to.have.property("price-board");
    expect(withBackends(resolveNetwork("polygon"), backends).backends).not.to.have.property("price-board");
  });

  describe("that is on record but not loaded", () => {
    it("is read and resolved through IOracleAdapter alone", async () => {
      const { id, time } = await ask();
      const oracle = createOracleClient(options());
      expect(await oracle.status(id)).to.include({ backend: "unknown", stage: "waiting", wakeAt: time + 1 });
      await priceAt(time - 60, 3100);
      await world.chain.warpTo(time + 1);
      expect(await oracle.status(id)).to.include({ stage: "ready", outcome: "pending" });
      expect(await oracle.resolve(id)).to.include({ stage: "final", outcome: "yes", value: e18(3100) });
    });

    it("is told from a record that is no adapter", async () => {
      const network = onFile();
      network.contracts = { ...network.contracts, MyToken: network.contracts.ValoraToken };
      expect(await failureOf(createOracleClient(options({ network })).status(zeroHash))).to.be.instanceOf(
        UnknownQuestionError,
      );
    });

    it("is sent nothing once it is off the record", async () => {
      const { id, time } = await ask([gold, { backend: "chainlink", feed: "ETH/USD", condition: "> 1" }]);
      await priceAt(time + 1, 3100);
      const network = onFile();
      network.contracts = Object.fromEntries(Object.entries(network.contracts).filter(([name]) => !/Board/.test(name)));
      const [source] = (await createOracleClient(options({ network })).status(id)).children;
      expect(source).to.deep.include({ backend: "unknown", stage: "open", steps: [] });
    });
  });
});

describe("withBackends", () => {
  for (const [given, complaint] of [
    [priceBoard, /must be a list/],
    [[{}], /has no name/],
    [[{ ...priceBoard, backend: "Price Board" }], /cannot name a backend/],
    [[{ ...priceBoard, progress: undefined, settings: {} }], /lacks settings, progress/],
    [[{ ...priceBoard, backend: "umav2" }], /taken by the backend uma-v2/],
    [[{ ...priceBoard, contract: "ValoraMarket" }], /taken by another record/],
    [[priceBoard, { ...priceBoard }], /taken by the backend price-board/],
  ]) {
    it(`refuses with "${complaint.source}"`, () => {
      expect(() => withBackends(resolveNetwork("sandbox"), given)).to.throw(InputError, complaint);
    });
  }
});

describe("definePriceBackend", () => {
  const oracle = "0x00000000000000000000000000000000000000aa";
  const backend = definePriceBackend({
    backend: "ageless",
    contract: "AgelessAdapter",
    profile: { trusts: "nobody" },
    config: z.strictObject({ feeds: feedsSchema({ id: z.int() }) }),
    settings: priceBoard.settings.omit({ maxAge: true }).extend({ within: z.int() }),
    terms: priceTerms("Condition condition; uint256 id; uint32 within;"),
    pin: ({ id }) => ({ id }),
    source: ({ id }) => ({ account: oracle, key: `0x${id}` }),
    review: ({ within }) => ({ within }),
  });
  const network = { ...resolveNetwork("sandbox"), backends: { ageless: { feeds: { "A/B": { id: 1 } } } } };

  it("describes every field of the terms, and marks a feed that the file does not name", async () => {
    const settings = backend.settings.parse({ feed: "a/b", condition: "< 2", within: 60 });
    const { terms } = await backend.prepare({}, settings, { network });
    expect(backend.describe(network, backend.encode(terms))).to.equal("A/B < 2, within 60");
    expect(backend.describe(network, backend.encode({ ...terms, id: 2 }))).to.include("[not in the network's file]");
  });

  it("says what it lacks", () => {
    expect(() => definePriceBackend({ backend: "x", profile: {} })).to.throw("needs config, terms, pin, source");
  });
});
