import { expect } from "chai";
import { numberToHex } from "viem";
import { FeedCodec } from "../../../adapters/pricehub/feed-codec.js";
import { pricehub } from "../../../adapters/pricehub/index.js";
import { DAY, HOUR } from "../../../core/question.js";
import { iPriceHubAbi } from "../../../generated/abis.js";
import { PriceHub } from "../../../generated/artifacts.js";
import { ScriptedOracle } from "../../../generated/fixtures.js";
import { localPriceHub } from "../../../adapters/pricehub/local.js";
import { expectRevert, failureOf, wordReverter } from "../../support/reverts.js";
import { collateralOf, e18, useWorld } from "../../support/world.js";
import { Asking, OUTAGE, prepared, problemsOf, script, UNANSWERED, watchedClient } from "../kit/prices/support.js";

const YES = { outcome: "yes", value: e18(3100) };
const NO = { outcome: "no", value: e18(2900) };

describe("the PriceHub backend", () => {
  const world = useWorld();
  let time, terms;
  beforeEach(async () => {
    time = (await world.chain.now()) + DAY;
    terms = await prepared(world, pricehub);
  });
  const ask = (change = {}) => new Asking(world, pricehub, { ...terms, ...change }, time).ask();
  const at = (offset) => world.chain.nextBlockAt(time + offset);
  const publish = async (offset, price) => (await at(offset), localPriceHub.publish(world, "ETH/USD", e18(price)));
  const resolve = async (offset, question) => (await at(offset), question.resolve());
  const whitelist = (authorized) =>
    world.chain.send("deployer", {
      address: terms.hub,
      abi: PriceHub.abi,
      functionName: "setAuthorizedCaller",
      args: [world.network.contracts.PriceHubAdapter.address, authorized],
    });

  /** A hub that is open to all, and holds `snapshot` but for what `replies` change. */
  async function otherHub(snapshot, replies = {}) {
    const hub = await world.chain.deploy(ScriptedOracle);
    const all = {
      isAuthorizedCaller: false,
      decimals: 18,
      fetch: snapshot,
      fetchCompact: FeedCodec.pack(snapshot),
      ...replies,
    };
    for (const [name, result] of Object.entries(all)) {
      if (result !== undefined) await script(world, hub, iPriceHubAbi, name, "returns", result);
    }
    return hub;
  }
  const snapshotAt = (aggregated, onchain) => ({
    price: e18(3100),
    aggregatedTs: time + aggregated,
    onchainTs: time + onchain,
  });

  describe("the word that counts", () => {
    it("is the one stored by the very time, however late it is read", async () => {
      const question = await ask();
      await publish(-60, 2900);
      await publish(0, 3100);
      expect(await resolve(9 * DAY, question)).to.deep.equal(YES);
    });

    it("is still taken past the deadline, rather than closing", async () => {
      const question = await ask();
      await publish(-60, 3100);
      await world.chain.warpTo(question.deadline);
      expect((await question.progress()).steps[0].action).to.equal("record");
      expect(await question.resolve()).to.deep.equal(YES);
    });

    it("is a newer one if read within the window, and none a second later", async () => {
      const question = await ask();
      await publish(-60, 3100);
      await publish(1, 2900);
      const rewind = await world.chain.snapshot();
      expect(await resolve(300, question)).to.deep.equal(NO);
      await rewind();
      expect(await resolve(301, question)).to.deep.equal(UNANSWERED);
    });

    it("is the first that anyone read, for every question whose window it falls in", async () => {
      const [first, patient, strict] = [await ask(), await ask({ within: 100 }), await ask({ within: 99 })];
      const [otherFeed, otherTime] = [
        await ask({ feedId: "0x00000002" }),
        await new Asking(world, pricehub, terms, time + 200).ask(),
      ];
      await publish(1, 2900);
      await resolve(100, first);
      await publish(150, 3100);
      expect(await resolve(DAY, patient)).to.deep.equal(NO);
      expect([await strict.resolve(), await otherFeed.resolve(), await otherTime.resolve()]).to.deep.equal([
        UNANSWERED,
        UNANSWERED,
        YES,
      ]);
    });

    it("is fresh at exactly maxAge, by the older of its two times", async () => {
      const cases = [
        [-HOUR, -HOUR, YES],
        [-HOUR - 1, -1, UNANSWERED],
        [-HOUR + 59, -HOUR - 1, UNANSWERED],
        [30, -1, YES],
      ];
      const questions = [];
      for (const [aggregated, onchain] of cases)
        questions.push(await ask({ hub: await otherHub(snapshotAt(aggregated, onchain)) }));
      for (const [i, question] of questions.entries()) expect(await question.settle()).to.deep.equal(cases[i][2]);
    });

    it("is no answer at a price of zero", async () => {
      const question = await ask({ condition: { operator: "<", threshold: e18(1) } });
      await publish(-1, 0);
      expect(await question.settle()).to.deep.equal(UNANSWERED);
    });

    it("comes from the hub, never from a proof", async () => {
      const question = await ask();
      await at(1);
      await expectRevert(question.resolve("0x01"), "BadProofLength", [1n]);
    });
  });

  describe("ask", () => {
    it("takes each bound itself, and names hub and feed as the source", async () => {
      await ask({ within: 1, maxAge: 1, condition: { operator: ">", threshold: 0n } });
      const question = await ask({
        within: HOUR,
        maxAge: 7 * DAY,
        condition: { operator: "<", threshold: FeedCodec.MAX_PRICE },
      });
      const sources = await world.chain.client.readContract({
        ...question.call(),
        functionName: "sourcesOf",
        args: [question.ref.question],
      });
      expect(sources).to.deep.equal([{ ...pricehub.listings(world.network)[0], bond: 0n }]);
    });

    it("refuses a hub that has not whitelisted the adapter", async () => {
      await whitelist(false);
      await expectRevert(ask(), "NotWhitelistedByHub", [terms.hub, world.network.contracts.PriceHubAdapter.address]);
    });

    it("refuses a contract that is no hub, other decimals, and an id that the hub reverts on", async () => {
      const snapshot = snapshotAt(-1, -1);
      await expectRevert(ask({ hub: collateralOf(world) }), "NotAPriceHub");
      await expectRevert(ask({ hub: await wordReverter(world) }), "NotAPriceHub");
      await expectRevert(ask({ hub: await otherHub(snapshot, { decimals: 8 }) }), "UnsupportedDecimals");
      await expectRevert(
        ask({ hub: await otherHub(snapshot, { isAuthorizedCaller: true, fetchCompact: undefined }) }),
        "UnknownHubFeed",
      );
    });

    it("refuses a word that disagrees with fetch in any field, but not one with reserved bits set", async () => {
      const snapshot = snapshotAt(-1, -1);
      const flipping = (bit) =>
        otherHub(snapshot, { fetchCompact: numberToHex(BigInt(FeedCodec.pack(snapshot)) ^ (1n << bit), { size: 32 }) });
      for (const bit of [0n, 80n, 175n]) await expectRevert(ask({ hub: await flipping(bit) }), "CompactWordDisagrees");
      expect(await (await ask({ hub: await flipping(176n) })).settle()).to.deep.equal(YES);
    });

    it("after the time keeps the word that was in force, so that the question cannot lose it", async () => {
      await publish(0, 3100);
      await at(1);
      const question = await ask();
      await publish(HOUR, 2900);
      expect(await question.resolve()).to.deep.equal(YES);
    });

    it("after the time refuses a newer word, which the asker could have waited for", async () => {
      await publish(1, 2900);
      await at(1);
      await expectRevert(ask(), "WordOverwritten", [BigInt(time), BigInt(time + 1)]);
    });
  });

  describe("its definition", () => {
    it("wakes in the first second after the time, and says until when to record", async () => {
      const { wakeAt, next } = await (await ask()).progress();
      expect([wakeAt, next[0].until]).to.deep.equal([time + 1, time + 300]);
    });

    it("waits while the hub shuts the adapter out, and closes only at the deadline", async () => {
      const question = await ask();
      await publish(-1, 3100);
      await whitelist(false);
      await world.chain.warpTo(time + HOUR);
      await expectRevert(question.resolve(), "CallerNotAuthorized");
      expect(await question.progress()).to.deep.include({ stage: "open", steps: [] });
      const rewind = await world.chain.snapshot();
      await whitelist(true);
      expect(await question.settle()).to.deep.equal(YES);
      await rewind();
      await world.chain.warpTo(question.deadline);
      await failureOf(question.progress(watchedClient(world, OUTAGE)));
      expect((await question.progress()).steps[0].action).to.equal("close");
      expect(await question.settle()).to.deep.equal(UNANSWERED);
    });

    it("diagnoses a wrong hub, a missing whitelisting, and unknown, stale or mispacked feeds", async () => {
      const problems = async (edit?) => (await problemsOf(world, pricehub, edit)).join("\n");
      const hubAt = (address) => problems(({ hub }) => (hub.address = address));
      const snapshot = snapshotAt(-1, -1);
      expect(await problems()).to.equal("");
      expect(await hubAt(world.chain.accounts.bob)).to.match(/^error backends.pricehub.hub: .* has no code/);
      expect(await hubAt(await otherHub(snapshot)), "a hub that is open to all").to.equal("");
      expect(await hubAt(collateralOf(world))).to.contain("does not answer as a PriceHub");
      expect(await hubAt(await otherHub(snapshot, { decimals: 8 }))).to.contain("8 decimals");
      expect(await hubAt(await otherHub(snapshot, { fetch: { ...snapshot, price: 1n } }))).to.match(
        /error .*disagrees with fetch/,
      );
      expect(await hubAt(await otherHub(snapshot, { fetch: undefined }))).to.contain("refused to read 0x00000001");
      expect(await problems(({ feeds }) => (feeds["ETH/USD"].id = "0x00000099"))).to.match(
        /ETH\/USD: .*no price for 0x00000099/,
      );
      await whitelist(false);
      await world.chain.warpBy(2 * HOUR);
      expect(await problems()).to.match(/^error .*has not whitelisted[^]*Its last price is 2h/);
    });
  });
});
