import { expect } from "chai";
import { HOUR } from "../../../core/question.js";
import { LongAggregator } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { UNANSWERED } from "../kit/prices/support.js";
import { proofOf, Scene } from "./support.js";

const NO = { outcome: "no", value: e18(2900) };

describe("Chainlink's retired aggregator, whose last round is 2900 and still fresh", () => {
  const world = useWorld();
  let scene: Scene;
  beforeEach(async () => (scene = await Scene.start(world)));

  // prettier-ignore
  const cases = {
    "has moved on to another price": [UNANSWERED, [[[-300, 2900], [-60, 3300]]]],
    "has another price at the very time": [UNANSWERED, [[[0, 2901]]]],
    "has a price that is not positive": [UNANSWERED, [[[-60, -2900]]]],
    "has moved on, behind one that is empty": [UNANSWERED, [[], [[-60, 3300]]]],
    "has moved on, though a still newer one agrees": [UNANSWERED, [[[-60, 3300]], [[-30, 2900]]]],
    "differs in its last decimal": [UNANSWERED, [[[-60, 2900n * 10n ** 8n + 1n]]], 8],
    "has the same digits with other decimals": [UNANSWERED, [[[-60, 2900]]], 1],
    "has too many decimals": [UNANSWERED, [[[-60, 2900]]], 255],
    "has the same price with other decimals": [NO, [[[-60, 2900n * 10n ** 36n]]], 36],
    "is back at the same price": [NO, [[[-300, 3300], [-60, 2900]]]],
    "has another price that is no later": [NO, [[[-600, 3300]]]],
    "has another price only after the time": [NO, [[[1, 3300]]]],
    "has no round": [NO, [[]]],
  };
  for (const [what, [answer, phases, decimals = 0]] of Object.entries(cases)) {
    it(`gives ${answer.outcome}, by proof and at the deadline, if a newer phase ${what}`, async () => {
      const leg = await scene.feed([[-600, 2900]]);
      const question = await scene.ask(leg);
      for (const rounds of phases) await scene.addPhase(leg, rounds, { decimals });
      await scene.pass();
      const rewind = await world.chain.snapshot();
      await expectRevert(question.resolve(proofOf(1, 0)), "BadProofLength");
      expect(await question.resolve(proofOf(1))).to.deep.equal(answer);
      await rewind();
      await world.chain.nextBlockAt(question.deadline);
      expect(await question.resolve("0x")).to.deep.equal(answer);
    });
  }

  it("is checked in the same way where it is not the pinned phase", async () => {
    const leg = await scene.feed([[-2 * HOUR, 1]]);
    const question = await scene.ask(leg);
    await scene.addPhase(leg, [[-600, 2900]]);
    await scene.addPhase(leg, [[-60, 3300]]);
    expect(await question.settle()).to.deep.equal(UNANSWERED);
  });

  it("leaves a path unanswered, by a proof that still names every feed", async () => {
    const leg = await scene.feed([[-600, 2900]]);
    const question = await scene.ask([leg, await scene.feed([[-1, 1]])]);
    await scene.addPhase(leg, [[-60, 3300]]);
    await scene.pass();
    await expectRevert(question.resolve(proofOf(1)), "RoundMissingFromProof");
    expect(await question.resolve(proofOf(1, 1))).to.deep.equal(UNANSWERED);
  });

  it("cannot be made to count by starving a long search of gas", async () => {
    const leg = await scene.feed([[-600, 2900]]);
    const question = await scene.ask(leg);
    const long = await world.chain.deploy(LongAggregator, [BigInt(scene.time - 987_654_321), 10n ** 9n]);
    await scene.asOwner("switchTo", leg.feed, long);
    await scene.pass();
    let answer;
    for (let gas = 50_000n; !answer && gas < 1_000_000n; gas += 19_000n) {
      answer = await question.resolve(proofOf(1), { gas }).catch(() => undefined);
    }
    expect(answer).to.deep.equal(UNANSWERED);
  });
});
