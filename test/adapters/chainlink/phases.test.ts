import { expect } from "chai";
import { DAY, HOUR } from "../../../core/question.js";
import { parseCondition } from "../../../core/values/index.js";
import { expectRevert, wordReverter } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { UNANSWERED } from "../kit/prices/support.js";
import { proofOf, Scene } from "./support.js";

const UP = 0;
const DOWN = 1;
const uptimeKind = { kind: "uptime" };

describe("Chainlink's phases, sequencer and paths", () => {
  const world = useWorld();
  let scene: Scene;
  beforeEach(async () => (scene = await Scene.start(world)));
  const valueOf = async (question) => (await question.settle()).value;

  describe("a change of phase", () => {
    it("leaves the pinned phase to decide while it is fresh and goes on, though the new one overlaps it", async () => {
      const leg = await scene.feed([
        [-600, 3100],
        [60, 3100],
      ]);
      const question = await scene.ask(leg);
      await scene.addPhase(leg, [[-60, 2900]]);
      await scene.pass();
      await expectRevert(question.resolve(proofOf(1, 1)), "BadProofLength");
      await expectRevert(question.resolve(proofOf(0, 1)), "RoundSuperseded");
      expect(await valueOf(question)).to.equal(e18(3100));
    });

    it("goes on past stale, empty and late phases, and none can be left out", async () => {
      const leg = await scene.feed([[-2 * HOUR, 3100]]);
      const question = await scene.ask(leg);
      await scene.addPhase(leg, [], { kind: "flux" });
      await scene.addPhase(leg, [[1, 3200]]);
      await scene.addPhase(leg, [
        [-60, 2900],
        [60, 2900],
      ]);
      await scene.addPhase(leg, [[-1, 3300]]);
      await scene.pass();
      for (const short of [[1], [1, 0], [1, 0, 0]])
        await expectRevert(question.resolve(proofOf(...short)), "RoundMissingFromProof");
      expect(await question.resolve(proofOf(1, 0, 0, 1))).to.deep.equal({ outcome: "no", value: e18(2900) });
    });

    it("gives no answer when every phase is stale, or the first fresh one is not positive", async () => {
      const [stale, negative] = [await scene.feed([[-2 * HOUR, 3100]]), await scene.feed([[-1, -5]])];
      const questions = [await scene.ask(stale), await scene.ask(negative)];
      await scene.addPhase(stale, [[-HOUR - 1, 3100]]);
      await scene.addPhase(negative, [[-1, 3100]]);
      for (const question of questions) expect(await question.settle()).to.deep.equal(UNANSWERED);
    });

    it("reads each phase with its own decimals, up to 36", async () => {
      for (const [decimals, value] of [
        [8, e18(2900)],
        [36, e18(2900)],
        [37, 0n],
      ] as const) {
        const leg = await scene.feed([[-2 * HOUR, 3100]]);
        const question = await scene.ask([leg, await scene.feed([[-1, 1]])]);
        await scene.addPhase(leg, [[-1, 2900n * 10n ** BigInt(decimals)]], { decimals });
        expect(await valueOf(question)).to.equal(value);
      }
    });

    it("after the time changes neither the price nor its decimals", async () => {
      const leg = await scene.feed([[-1, 3100]]);
      const question = await scene.ask(leg);
      await scene.pass();
      await scene.addPhase(
        leg,
        [
          [-1, 1],
          [9, 1],
        ],
        { decimals: 18 },
      );
      expect(await valueOf(question)).to.equal(e18(3100));
    });
  });

  describe("ask", () => {
    it("refuses a phase that is no longer current, unless the question was asked under it", async () => {
      const leg = await scene.feed([[-1, 3100]]);
      const question = await scene.ask(leg);
      await scene.addPhase(leg, [[-1, 2900]]);
      await question.ask();
      await expectRevert(scene.ask(leg), "PhaseNotCurrent", [leg.feed, 1, 2]);
    });

    it("takes a moment that has passed, unless the present phase began after it", async () => {
      await scene.pass();
      expect(await valueOf(await scene.ask(await scene.feed([[0, 3100]])))).to.equal(e18(3100));
      await expectRevert(scene.ask(await scene.feed([[1, 3100]])), "PhaseHasNoRound");
    });

    it("refuses a feed with no history, and an uptime feed that is not initialised", async () => {
      await expectRevert(scene.ask(await scene.feed([])), "PhaseHasNoRound");
      await expectRevert(
        scene.ask(await scene.feed([[-1, 1]]), { uptime: await scene.feed([], uptimeKind) }),
        "PhaseHasNoRound",
      );
    });

    it("refuses a contract that is no proxy, more than 36 decimals, and a sequencer that the network lacks", async () => {
      const leg = await scene.feed([[-1, 1]]);
      await expectRevert(scene.ask({ ...leg, feed: scene.owner }), "NotAChainlinkFeed", [scene.owner]);
      await expectRevert(scene.ask({ ...leg, feed: await wordReverter(world) }), "NotAChainlinkFeed");
      await expectRevert(scene.ask(await scene.feed([[-1, 1]], { decimals: 37 })), "UnsupportedDecimals");
      await expectRevert(scene.ask(leg, { sequencerPhase: 1 }), "PhaseNotCurrent");
    });

    it("takes up to four legs, and checks each", async () => {
      const leg = await scene.feed([[-1, 2]]);
      await expectRevert(scene.ask(Array(5).fill(leg)), "LegCountOutOfRange", [5n, 4n]);
      await expectRevert(scene.ask([leg, { ...leg, phase: 2 }]), "PhaseNotCurrent");
      expect(await valueOf(await scene.ask([leg, leg, { ...leg, maxAge: 1 }, { ...leg, maxAge: 7 * DAY }]))).to.equal(
        e18(16),
      );
    });
  });

  describe("the sequencer", () => {
    const histories = {
      "has been up for exactly an hour": [
        [
          [-DAY, DOWN],
          [-HOUR, UP],
        ],
        true,
      ],
      "has been up for a second less": [
        [
          [-DAY, DOWN],
          [-HOUR + 1, UP],
        ],
        false,
      ],
      "has long been down, and is up by now": [
        [
          [-2 * DAY, UP],
          [-DAY, DOWN],
          [1, UP],
        ],
        false,
      ],
      "goes down at the very time": [
        [
          [-DAY, UP],
          [0, DOWN],
        ],
        false,
      ],
      "goes down a second later": [
        [
          [-DAY, UP],
          [1, DOWN],
        ],
        true,
      ],
    };
    for (const [what, [rounds, counts]] of Object.entries(histories)) {
      it(`${counts ? "lets the price count" : "gives no answer"} if it ${what}`, async () => {
        const question = await scene.ask(await scene.feed([[-1, 3100]]), {
          uptime: await scene.feed(rounds, uptimeKind),
        });
        expect(await valueOf(question)).to.equal(counts ? e18(3100) : 0n);
      });
    }

    it("cannot be shown by an earlier or a later round", async () => {
      const uptime = await scene.feed(
        [
          [-DAY, UP],
          [-60, DOWN],
          [1, UP],
        ],
        uptimeKind,
      );
      const question = await scene.ask(await scene.feed([[-1, 3100]]), { uptime });
      await scene.pass();
      await expectRevert(question.resolve(proofOf(1, 1)), "RoundSuperseded");
      await expectRevert(question.resolve(proofOf(3, 1)), "RoundNotInForce");
      expect(await question.resolve(proofOf(2))).to.deep.equal(UNANSWERED);
    });

    it("is told by the newest phase that had begun", async () => {
      for (const [offset, value] of [
        [-60, 0n],
        [60, e18(3100)],
      ] as const) {
        const uptime = await scene.feed([[-DAY, UP]], uptimeKind);
        const question = await scene.ask(await scene.feed([[-1, 3100]]), { uptime });
        await scene.addPhase(uptime, [[offset, DOWN]], uptimeKind);
        expect(await valueOf(question)).to.equal(value);
      }
    });
  });

  describe("a path", () => {
    it("divides and multiplies feeds of unlike decimals, and names each as a source", async () => {
      const ether = await scene.feed(
        [
          [-60, 3000n * 10n ** 36n],
          [1, 1],
        ],
        { decimals: 36 },
      );
      const bitcoin = {
        ...(await scene.feed(
          [
            [-99, 1],
            [-9, 60_000n * 10n ** 8n],
          ],
          { decimals: 8 },
        )),
        divides: true,
      };
      const question = await scene.ask([ether, bitcoin], { condition: parseCondition("== 0.05") });
      const sources = await world.chain.client.readContract({
        ...question.call(),
        functionName: "sourcesOf",
        args: [question.ref.question],
      });
      expect(sources.map(({ account }) => account)).to.deep.equal([ether.feed, bitcoin.feed]);
      await scene.pass();
      await expectRevert(question.resolve(proofOf(1)), "RoundMissingFromProof");
      await expectRevert(question.resolve(proofOf(1, 1)), "RoundSuperseded");
      expect(await question.settle()).to.deep.equal({ outcome: "yes", value: e18("0.05") });
    });

    it("does not overflow on the way to an ordinary value", async () => {
      const huge = await scene.feed([[-1, 10n ** 57n]]);
      const [over, twice] = [{ ...huge, divides: true }, await scene.feed([[-1, 2n * 10n ** 57n]])];
      expect(await valueOf(await scene.ask([huge, twice, over, over]))).to.equal(e18(2));
    });

    it("gives no answer if any leg is stale by its own maxAge, or would divide by zero", async () => {
      const good = await scene.feed([[-600, 5]]);
      const zero = { ...(await scene.feed([[-1, 0]])), divides: true };
      for (const legs of [
        [good, { ...good, maxAge: 599 }],
        [zero, good],
      ]) {
        expect(await (await scene.ask(legs)).settle()).to.deep.equal(UNANSWERED);
      }
    });
  });
});
