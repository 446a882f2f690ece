import { expect } from "chai";
import { DAY, HOUR } from "../../../core/question.js";
import { RealFluxAggregator, RealUptimeFeed, StandInMessenger } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { UNANSWERED } from "../kit/prices/support.js";
import { proofOf, Scene } from "./support.js";

const YES = { outcome: "yes", value: e18(3100) };

describe("Chainlink's real code, behind its real proxy", () => {
  const world = useWorld();
  let scene: Scene;
  beforeEach(async () => (scene = await Scene.start(world)));

  async function behindProxy(aggregator) {
    const leg = await scene.feed([]);
    await scene.asOwner("switchTo", leg.feed, aggregator);
    return { ...leg, phase: 2 };
  }

  async function sendAt(offset, who, contract, functionName, ...args) {
    await world.chain.nextBlockAt(scene.time + offset);
    await world.chain.send(who, { ...contract, functionName, args });
  }

  describe("FluxAggregator, where a round needs both of two oracles within a minute", () => {
    let flux, question;
    const submit = (offset, who, round, price) => sendAt(offset, who, flux, "submit", BigInt(round), BigInt(price));
    async function report(offset, round, price) {
      for (const who of ["alice", "bob"]) await submit(offset, who, round, price);
    }

    beforeEach(async () => {
      flux = { address: await world.chain.deploy(RealFluxAggregator, [60]), abi: RealFluxAggregator.abi };
      const oracles = [world.chain.accounts.alice, world.chain.accounts.bob];
      await sendAt(-10 * HOUR, "deployer", flux, "changeOracles", [], oracles, oracles, 2, 2, 0);
      await report(-9 * HOUR, 1, 2900);
      question = await scene.ask(await behindProxy(flux.address));
    });

    it("settles at once on a round with a successor", async () => {
      await report(-600, 2, 3100);
      await report(5, 3, 1000);
      await expectRevert(question.resolve(proofOf(1)), "RoundSuperseded");
      await expectRevert(question.resolve(proofOf(3)), "RoundNotInForce");
      expect(await question.resolve(proofOf(2))).to.deep.equal(YES);
    });

    it("takes a round that is still collecting answers for a missing one", async () => {
      await report(-600, 2, 3100);
      await submit(-5, "alice", 3, 1000);
      await world.chain.warpTo(scene.time + 1);
      await expectRevert(question.resolve(proofOf(2)), "RoundMayBeLate");
      await expectRevert(question.resolve(proofOf(3)), "RoundNotInForce");
      expect(await question.settle()).to.deep.equal(YES);
    });

    it("dates a round by its last answer, not by its start", async () => {
      await report(-600, 2, 3100);
      await submit(-5, "alice", 3, 1000);
      await submit(5, "bob", 3, 1000);
      expect(await question.settle()).to.deep.equal(YES);
    });

    it("settles on a round that timed out, while the answer that it carries is fresh", async () => {
      await report(-600, 2, 3100);
      await submit(-500, "alice", 3, 1000);
      await submit(-60, "alice", 4, 1000);
      await scene.pass();
      expect((await question.progress()).steps[0].call.args[1]).to.equal(proofOf(3));
      expect(await question.settle()).to.deep.equal(YES);
    });

    it("does not take an old answer for fresh because a round that timed out carries it", async () => {
      await submit(-500, "alice", 2, 3100);
      await submit(-60, "alice", 3, 3100);
      expect(await question.settle()).to.deep.equal(UNANSWERED);
    });
  });

  describe("OptimismSequencerUptimeFeed", () => {
    let relay, question;

    beforeEach(async () => {
      const messenger = { address: await world.chain.deploy(StandInMessenger), abi: StandInMessenger.abi };
      const address = await world.chain.deploy(RealUptimeFeed, [messenger.address]);
      const uptime = await behindProxy(address);
      await world.chain.send("deployer", {
        address,
        abi: RealUptimeFeed.abi,
        functionName: "addAccess",
        args: [uptime.feed],
      });
      relay = (arrives, state, since) =>
        sendAt(arrives, "bob", messenger, "relay", address, state === "down", BigInt(scene.time + since));
      const leg = await scene.feed([
        [-60, 3100],
        [1, 3100],
      ]);
      question = await scene.ask(leg, { uptime });
    });

    it("lets the price count, though a report that nothing changed came just before", async () => {
      await relay(-60, "up", -120);
      expect(await question.settle()).to.deep.equal(YES);
    });

    it("counts an outage from before the time that it hears of after it", async () => {
      await world.chain.warpTo(scene.time + 2);
      await expectRevert(question.resolve(proofOf(1, 1)), "RoundMayBeLate");
      await relay(120, "down", -30);
      await expectRevert(question.resolve(proofOf(1, 1)), "RoundSuperseded");
      expect(await question.settle()).to.deep.equal(UNANSWERED);
    });

    it("lets the price count at once if an outage began after the time", async () => {
      await relay(60, "down", 1);
      expect(await question.resolve(proofOf(1, 1))).to.deep.equal(YES);
    });

    for (const [since, answer] of [
      [-HOUR, YES],
      [-HOUR + 1, UNANSWERED],
    ]) {
      it(`gives ${answer.outcome} at the deadline if the sequencer came back ${-since} s before`, async () => {
        await relay(-600, "down", -DAY / 2);
        await relay(-600, "up", since);
        await world.chain.nextBlockAt(question.deadline);
        expect(await question.resolve("0x")).to.deep.equal(answer);
      });
    }
  });
});
