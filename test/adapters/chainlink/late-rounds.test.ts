import { expect } from "chai";
import { chainlink } from "../../../adapters/chainlink/index.js";
import { LATE_ROUND_WAIT } from "../../../adapters/chainlink/proof.js";
import { DAY, HOUR } from "../../../core/question.js";
import { chainlinkAdapterAbi } from "../../../generated/abis.js";
import { DelayingAggregator } from "../../../generated/fixtures.js";
import { localChainlink } from "../../../adapters/chainlink/local.js";
import { createKeeper } from "../../../sdk/keeper/index.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { useReleaseWorld } from "../../release/world.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { Asking, prepared, problemsOf, UNANSWERED } from "../kit/prices/support.js";
import { proofOf, Scene } from "./support.js";

const YES = { outcome: "yes", value: e18(3100) };
const SUCCEEDED = [
  [-60, 3100],
  [1, 1],
];

describe("Chainlink's late rounds", () => {
  const world = useWorld();
  let scene: Scene;
  beforeEach(async () => (scene = await Scene.start(world)));

  /** The adapter and the definition both hold the proof back to the last second, and then give `answer`. */
  async function expectWait(question, proof, answer, missing?) {
    const from = scene.time + 300;
    await world.chain.warpTo(from - 1);
    expect(await question.progress()).to.deep.include({ stage: "open", steps: [], wakeAt: from });
    await world.chain.nextBlockAt(from - 1);
    await expectRevert(question.resolve(proof), "RoundMayBeLate", missing && [...missing, BigInt(from)]);
    await world.chain.warpTo(from);
    expect((await question.progress()).steps[0].call.args[1]).to.equal(proof);
    await world.chain.nextBlockAt(from);
    expect(await question.resolve(proof)).to.deep.equal(answer);
  }

  for (const kind of ["ocr2", "flux"]) {
    it(`makes a missing successor wait five minutes, on ${kind}`, async () => {
      const leg = await scene.feed([[-60, 3100]], { kind });
      await expectWait(await scene.ask(leg), proofOf(1), YES, [leg.feed, (1n << 64n) | 2n]);
    });
  }

  it("makes a stale round with no successor wait, as a fresh one may be hidden", async () => {
    await expectWait(await scene.ask(await scene.feed([[-2 * HOUR, 3100]])), proofOf(1), UNANSWERED);
  });

  it("makes a newer phase with no round wait", async () => {
    const leg = await scene.feed([
      [-2 * HOUR, 3100],
      [1, 3100],
    ]);
    const question = await scene.ask(leg);
    await scene.addPhase(leg, []);
    await expectWait(question, proofOf(1, 0), UNANSWERED, [leg.feed, (2n << 64n) | 1n]);
  });

  it("makes a path wait for its slowest feed", async () => {
    const legs = [await scene.feed(SUCCEEDED), await scene.feed([[-60, 1]])];
    await expectWait(await scene.ask(legs), proofOf(1, 1), YES);
  });

  it("makes the uptime feed wait too", async () => {
    const uptime = await scene.feed([[-DAY, 0]], { kind: "uptime" });
    await expectWait(await scene.ask(await scene.feed(SUCCEEDED), { uptime }), proofOf(1, 1), YES);
  });

  it("takes a successor that is present at once", async () => {
    const question = await scene.ask(await scene.feed(SUCCEEDED));
    await world.chain.warpTo(scene.time + 1);
    await world.chain.send("keeper", (await question.progress()).steps[0].call);
    expect(await question.answer()).to.deep.equal(YES);
  });

  for (const delay of [10, 300]) {
    it(`gives every caller one answer on a feed that hides each round for ${delay} s`, async () => {
      const leg = await scene.feed([]);
      const reports = [
        { answer: 2000n, time: BigInt(scene.time - 2 * DAY) },
        { answer: 2900n, time: BigInt(scene.time - 600) },
        { answer: 3100n, time: BigInt(scene.time) },
      ];
      await scene.asOwner("switchTo", leg.feed, await world.chain.deploy(DelayingAggregator, [BigInt(delay), reports]));
      const question = await scene.ask({ ...leg, phase: 2 });
      const rewind = await world.chain.snapshot();
      for (const after of [1, delay - 1, delay, 299, 300]) {
        await world.chain.nextBlockAt(scene.time + after);
        await expectRevert(question.resolve(proofOf(2)), after < delay ? "RoundMayBeLate" : "RoundSuperseded");
        expect(await question.settle(), `after ${after} s`).to.deep.equal(YES);
        await rewind();
      }
    });
  }

  it("are waited for as long by the definition as by the adapter", async () => {
    const { address } = world.network.contracts.ChainlinkAdapter;
    const read = { address, abi: chainlinkAdapterAbi, functionName: "LATE_ROUND_WAIT" } as const;
    expect(await world.chain.client.readContract(read)).to.equal(BigInt(LATE_ROUND_WAIT));
  });
});

for (const [whose, use] of Object.entries({ "today's": useWorld, "the release's": useReleaseWorld })) {
  describe(`the keeper, on ${whose} Chainlink adapter`, () => {
    const world = use();

    it("sends nothing while a round may be late, and wakes when the wait is over", async () => {
      const time = (await world.chain.now()) + 600;
      await localChainlink.publish(world, "ETH/USD", e18(3100));
      const question = await new Asking(world, chainlink, await prepared(world, chainlink), time).ask();
      const keeper = createKeeper(connectionAs(world, "keeper"));
      await world.chain.warpTo(time + 1);
      expect(await keeper.round()).to.deep.include({ sent: [], held: [], wakeAt: time + 300 });
      expect((await question.progress()).next).to.have.nested.property("0.from", time + 300);
      await world.chain.warpTo(time + 300);
      expect((await keeper.round()).sent).to.have.length(1);
      expect(await question.answer()).to.deep.equal(YES);
    });
  });
}

describe("the release's Chainlink adapter", () => {
  const world = useReleaseWorld();

  it("draws one warning from doctor, and no error", async () => {
    expect((await problemsOf(world, chainlink)).join("\n")).to.match(/^warning backends.chainlink: .*version 0.1.0.*$/);
  });
});
