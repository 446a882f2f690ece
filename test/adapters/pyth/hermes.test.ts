import { expect } from "chai";
import { stringify } from "viem";
import { pythConfigOf } from "../../../adapters/pyth/config.js";
import { pyth } from "../../../adapters/pyth/index.js";
import { DAY } from "../../../core/question.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { createKeeper } from "../../../sdk/keeper/index.js";
import { useServers } from "../../support/http.js";
import { e18, useWorld } from "../../support/world.js";
import { Asking, PENDING, preparedExactly, problemsOf } from "../kit/prices/support.js";
import { askOn, FEE, installMock, MockPyth, updateFor } from "./support.js";

const KEY = "hermes-key-0123456789";
const YES = { outcome: "yes", value: e18(3100) };

describe("pyth, behind a stand-in for Hermes", () => {
  const world = useWorld();
  const serve = useServers();
  const keyBefore = process.env.PYTH_API_KEY;
  let local, hermes, fault, update;
  let tests = 0;

  /** Speaks Hermes's documented replies. */
  async function standInHermes({ pathname, searchParams }, { headers }) {
    if (headers.authorization !== `Bearer ${KEY}`) return [401, `Unauthorized: ${headers.authorization}`];
    if (fault) return fault;
    const [, when] = /\/v2\/updates\/price\/(\d+|latest)$/.exec(pathname) ?? [];
    const id = searchParams.get("ids[]");
    if (id !== pythConfigOf(world.network).feeds["ETH/USD"].id) return [404, `Price ids not found: ${id}`];
    const time = when === "latest" ? await world.chain.now() : Number(when);
    const data = [(await updateFor({ world, time }, update)).slice(2)];
    const price = { price: "310000000000", conf: "1", expo: -8, publish_time: time };
    const metadata = { slot: 1, proof_available_time: time + 1, prev_publish_time: time - 1 };
    return [
      200,
      { binary: { encoding: "hex", data }, parsed: [{ id: id.slice(2), price, ema_price: price, metadata }] },
    ];
  }

  beforeEach(async () => {
    await installMock(world);
    [fault, update, process.env.PYTH_API_KEY] = [undefined, {}, KEY];
    hermes = await serve(standInHermes);
    // Replies are remembered by URL, and a port can come up again.
    const section = { ...world.network.backends.pyth, hermes: `${hermes.url}/${++tests}/hermes/` };
    local = { ...world, network: { ...world.network, backends: { ...world.network.backends, pyth: section } } };
  });
  after(() => {
    if (keyBefore === undefined) delete process.env.PYTH_API_KEY;
    else process.env.PYTH_API_KEY = keyBefore;
  });

  const keeperOf = (onEvent?) => createKeeper({ ...connectionAs(local, "keeper"), onEvent });

  it("lets the keeper settle two questions from one request, paying the exact fee", async () => {
    const first = await askOn(local);
    const second = await askOn(local, { condition: "> 1" }, first.time);
    await keeperOf().round();
    expect([await first.answer(), await second.answer()]).to.deep.equal([YES, YES]);
    expect(hermes.asked).to.have.length(1);
    expect(await world.chain.client.getBalance(pythConfigOf(world.network).oracle)).to.equal(2n * FEE);
  });

  it("names the variable on a 401, and never shows the key", async () => {
    const asking = await askOn(local);
    for (const key of ["", "wrong-secret-key", "broken\nsecret-key"]) {
      process.env.PYTH_API_KEY = key;
      await world.chain.warpBy(10);
      const said = [await asking.progress(), await problemsOf(local, pyth)];
      await keeperOf((event) => said.push(event)).round();
      expect(stringify(said)).not.to.include("secret-key");
      if (!key.includes("\n")) expect(said[0].next[0].what).to.include("PYTH_API_KEY");
    }
    expect(await asking.answer()).to.deep.equal(PENDING);
  });

  it("tries again after a 404", async () => {
    const asking = await askOn(local);
    fault = [404, "Update data not found"];
    const { next, wakeAt } = await asking.progress();
    expect(next[0].what).to.include("no such update");
    fault = undefined;
    await world.chain.warpTo(wakeAt);
    expect(await asking.settle()).to.deep.equal(YES);
  });

  it("sends nothing for a minute after a 429", async () => {
    const first = await askOn(local);
    const all = [first, await askOn(local, {}, first.time + 1), await askOn(local, {}, first.time + 2)];
    const stages = async () => (await Promise.all(all.map((each) => each.progress()))).map(({ stage }) => stage);
    fault = [429, "Too Many Requests"];
    await stages();
    fault = undefined;
    await world.chain.warpBy(50);
    expect([await stages(), hermes.asked.length]).to.deep.equal([Array(3).fill("open"), 1]);
    await world.chain.warpBy(11);
    expect(await stages()).to.deep.equal(Array(3).fill("ready"));
  });

  for (const refusal of [
    [403, ""],
    [503, ""],
    [404, "<html>"],
    [200, "<html>"],
    [200, " ".repeat(60_000)],
  ]) {
    it(`lets no other request fail with one that got ${refusal[0]} and ${String(refusal[1]).length} bytes`, async () => {
      const first = await askOn(local);
      const second = await askOn(local, {}, first.time + 1);
      fault = refusal;
      expect((await first.progress()).stage).to.equal("open");
      fault = undefined;
      expect((await second.progress()).stage).to.equal("ready");
    });
  }

  it("has the keeper warn of a refusal, but not at every look", async () => {
    const asking = await askOn(local, {}, (await world.chain.now()) - 10);
    const events = [];
    const keeper = keeperOf((event) => event.event === "held" && events.push(event));
    fault = [403, ""];
    await keeper.round();
    await world.chain.warpBy(120);
    await keeper.round();
    expect(hermes.asked).to.have.length(2);
    expect(events).to.have.length(1);
    expect(events[0]).to.include({ level: "warn", id: asking.ref.id });
    expect(events[0].message).to.include("PYTH_API_KEY");
  });

  it("closes only a day after the deadline, whatever Hermes says", async () => {
    const asking = await askOn(local);
    const actions = async () => (await asking.progress()).steps.map(({ action }) => action);
    await world.chain.warpTo(asking.deadline);
    const garbled = [200, { binary: { data: ["00"] } }];
    for (fault of [[401, ""], [404, "<html>"], [503, ""], [200, "<html>"], [200, {}], garbled, [429, ""]]) {
      expect(await actions(), stringify(fault)).to.deep.equal([]);
      await world.chain.warpBy(61);
    }
    fault = [404, "Update data not found"];
    expect(await actions()).to.deep.equal([]);
    await world.chain.warpTo(asking.deadline + DAY);
    expect(await actions()).to.deep.equal(["close"]);
  });

  it("offers no step for an update that is not the first", async () => {
    update = { previous: 0 };
    expect((await (await askOn(local)).progress()).next[0].what).to.include("accepts as the first");
  });

  it("pays no fee to a contract that the asker chose", async () => {
    const terms = { ...(await preparedExactly(local, pyth)), pyth: await world.chain.deploy(MockPyth, [60n, e18(1)]) };
    const asking = await new Asking(local, pyth, terms, (await world.chain.now()) - 100).ask();
    expect([(await asking.progress()).steps, hermes.asked]).to.deep.equal([[], []]);
    expect(pyth.describe(local.network, asking.ref.question.terms)).to.include("not in the network's file");
  });

  it("has doctor report an unknown feed, and an address that is not Pyth", async () => {
    expect(await problemsOf(local, pyth)).to.deep.equal([
      "warning backends.pyth.feeds.BTC/USD: Hermes gave no update. It has no such feed.",
    ]);
    const [problem] = await problemsOf(local, pyth, ({ oracle }) => (oracle.address = world.chain.accounts.bob));
    expect(problem).to.match(/^error backends.pyth.oracle/);
  });
});
