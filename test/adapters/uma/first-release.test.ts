import { expect } from "chai";
import { parseEventLogs } from "viem";
import { isFirstRelease } from "../../../adapters/uma/first-release.js";
import { useReleaseWorld } from "../../release/world.js";
import { e18, useWorld } from "../../support/world.js";
import { BACKENDS, REWARD, Uma } from "./support.js";

const NUMERIC = { numeric: { identifier: "NUMERICAL", condition: { operator: "<", threshold: e18(10) } } };

describe("today's UMA adapters", () => {
  const world = useWorld();

  for (const backend of BACKENDS) {
    it(`tell the exact bytes that they send for each attempt, on ${backend}`, async () => {
      const uma = new Uma(world, backend);
      expect(await isFirstRelease(world.chain.client, uma.address)).to.be.false;
      const q = await uma.open({ reopenOnDispute: true });
      for (const attempt of [0n, 1n]) {
        const told = await uma.read("ancillaryDataOf", q.question, attempt, 0n);
        const { logs } = await q.propose("no");
        const [{ args }] = parseEventLogs({ abi: uma.oracle.abi, logs, eventName: ["ProposePrice", "AssertionMade"] });
        expect(args.claim ?? args.ancillaryData).to.equal(told);
        await q.dispute();
      }
    });
  }
});

describe("the UMA adapters of release 0.1.0", () => {
  const world = useReleaseWorld();

  for (const backend of BACKENDS) {
    const uma = new Uma(world, backend);

    it(`are followed through a rejection and a verdict, on ${backend}`, async () => {
      expect(await isFirstRelease(world.chain.client, uma.address)).to.be.true;
      const q = await uma.disputed();
      expect(await q.work()).to.be.empty;
      await q.vote("too-early");
      await q.work();
      await q.propose("no", "alice");
      await q.dispute();
      await q.vote("no");
      expect(await q.work()).to.deep.equal(["settle"]);
      expect(await q.outcome()).to.equal("no");
    });

    if (backend === "uma-v3") continue;
    it(`keep their own number for ambiguous, and take 0.5 for a half, on ${backend}`, async () => {
      for (const [answer, outcome] of [
        ["ambiguous", "ambiguous"],
        [e18(0.5), "yes"],
      ]) {
        const q = await uma.open(NUMERIC);
        await q.propose(answer);
        expect((await q.progress()).proposals[0].answer).to.equal(answer);
        expect(await q.expire()).to.equal(outcome);
      }
    });
  }

  describe("with a reward left at OOv2", () => {
    const uma = new Uma(world, "uma-v2");

    async function closed() {
      const q = await uma.open();
      expect(await q.work()).to.deep.equal(["publish"]);
      await world.chain.warpTo(q.question.deadline);
      expect(await q.work()).to.deep.equal(["close"]);
      return q;
    }

    it("tell the sponsor how to get it back, and that works", async () => {
      const q = await closed();
      const { next, watch } = await q.progress();
      expect(next[0].what)
        .to.include("reward of 5 USDC, which stays at UMA")
        .and.include(`question ${q.id} with a bond of 750 USDC`);
      expect(watch).to.deep.equal([q.id]);
      await q.propose("yes", "creator");
      expect(await q.expire()).to.equal("unanswered");
      expect(await uma.gains("creator")).to.deep.equal([0n]);
      expect(await q.progress()).to.deep.equal({ stage: "final", next: [], steps: [] });
    });

    it("return it if a dispute refunds it after the close", async () => {
      const q = await closed();
      await q.propose("yes", "alice");
      await q.dispute();
      expect(await q.work()).to.deep.equal(["release"]);
      expect(await uma.owed("creator")).to.equal(REWARD);
    });
  });
});
