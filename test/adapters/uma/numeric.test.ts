import { expect } from "chai";
import { maxInt192, maxInt256, minInt192 } from "viem";
import { DAY } from "../../../core/question.js";
import { readAnswer } from "../../../adapters/kit/answer.js";
import { umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { umaAddress } from "../../../adapters/uma/local-votes.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { REWARD, Uma } from "./support.js";

const numeric = (identifier = "NUMERICAL") => ({
  numeric: { identifier, condition: { operator: ">=", threshold: e18(94.5) } },
});

for (const backend of ["uma-v2", "uma-skinny"]) {
  describe(`${backend}: numbers`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);

    it("compares the number and keeps it, and never takes 1 for a word", async () => {
      for (const [value, outcome] of [
        [e18(94.5), "yes"],
        [e18(94.5) - 1n, "no"],
        [e18(0.5) - 1n, "no"],
        [e18(1), "no"],
        [maxInt192, "yes"],
        [minInt192, "no"],
      ] as const) {
        const q = await uma.open(numeric());
        await q.propose(value);
        expect((await q.progress()).proposals[0].answer).to.equal(value);
        await q.expire();
        expect(await q.asked()).to.include({ outcome, value });
      }
    });

    it("refuses a word, and a number beyond 192 bits", async () => {
      const q = await uma.open(numeric());
      expect((await failureOf(q.propose("yes"))).message).to.include("asks for a number");
      for (const value of [maxInt192 + 1n, minInt192 - 1n]) await expectRevert(q.propose(value), "NotAnAnswer");
    });

    it("takes unresolvable for ambiguous, not for a large number", async () => {
      const q = await uma.disputed(numeric(), e18(99));
      await q.vote("ambiguous");
      await q.work();
      expect(await q.asked()).to.include({ outcome: "ambiguous", value: e18(0.5) });
    });

    it("takes exactly 0.5, which UMA's Unresolvable button sends, for ambiguous", async () => {
      const q = await uma.disputed(numeric(), e18(99));
      await q.vote(e18(0.5));
      expect(await q.resolve()).to.equal("ambiguous");
    });

    it("proposes ambiguous as voters give it, so that it can win a dispute", async () => {
      for (const value of ["ambiguous", maxInt256]) {
        const q = await uma.open(numeric());
        await q.proposeRaw(value);
        expect((await q.progress()).proposals[0].answer).to.equal("ambiguous");
        await q.dispute();
        await q.vote(e18(0.5));
        expect(await q.resolve()).to.equal("ambiguous");
      }
      expect(await uma.gains("proposer")).to.deep.equal([2n * (uma.money.won + REWARD)]);
    });

    it("compares 0.500000000000000001 as a true half, and tells whoever proposes 0.5 of it", async () => {
      for (const [operator, outcome] of [
        [">", "no"],
        ["<=", "yes"],
      ]) {
        const q = await uma.open({
          numeric: { identifier: "NUMERICAL", condition: { operator, threshold: e18(0.5) } },
        });
        expect((await failureOf(q.propose(e18(0.5)))).message).to.include("propose 0.500000000000000001");
        await q.propose(e18(0.5) + 1n);
        expect(await q.expire()).to.equal(outcome);
        expect((await readAnswer(world.chain.client, { ...q, adapter: uma.address })).value).to.equal(e18(0.5));
      }
    });

    it("takes 0.5 for a price under a price identifier", async () => {
      await uma.listIdentifier("ETHUSD");
      const q = await uma.open(numeric("ETHUSD"));
      await q.propose(e18(0.5));
      expect(await q.expire()).to.equal("no");
    });

    it("takes the voters' number, also when someone has settled at the oracle", async () => {
      const q = await uma.disputed(numeric(), e18(99));
      await q.vote(e18(12.34));
      await uma.run("bob", (await q.attempt()).settle);
      await q.work();
      expect(await q.asked()).to.include({ outcome: "no", value: e18(12.34) });
      expect(await uma.gains("disputer", "creator")).to.deep.equal([uma.money.won, 0n]);
    });

    for (const verdict of ["too-early", maxInt192 + 1n]) {
      it(`reopens on a verdict of ${verdict}`, async () => {
        const q = await uma.disputed(numeric(), 0n);
        await q.vote(verdict);
        expect(await q.resolve()).to.equal("pending");
        expect(await q.events("Reopened")).to.have.length(1);
      });
    }

    it("asks voters for a price at the question's time, and for a fact as of the proposal", async () => {
      await uma.listIdentifier("ETHUSD");
      const [price, fact] = [await uma.open(numeric("ETHUSD")), await uma.open(numeric())];
      await world.chain.warpBy(2 * DAY);
      const now = await world.chain.now();
      for (const q of [price, fact]) {
        await uma.frozenAt(now).at(q.ref).propose(e18(3000));
        await uma.frozenAt(now).at(q.ref).dispute();
      }
      const voters = {
        address: await umaAddress(world, uma.finder, "Oracle"),
        abi: umaArtifact("MockOracleAncillary").abi,
      };
      const queries = await world.chain.client.readContract({ ...voters, functionName: "getPendingQueries" });
      expect(queries.map(({ time }) => Number(time))).to.deep.equal([price.question.time, now]);

      for (const q of [price, fact]) {
        await q.vote(e18(90));
        expect(await q.resolve()).to.equal("no");
      }
      expect(await uma.gains("creator")).to.deep.equal([0n]);
    });
  });
}
