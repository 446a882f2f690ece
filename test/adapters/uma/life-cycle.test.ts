import { expect } from "chai";
import { hexToString, zeroAddress } from "viem";
import { DAY, HOUR, MIN_WINDOW } from "../../../core/question.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18, usdc, useWorld } from "../../support/world.js";
import { BACKENDS, LIVENESS, REWARD, Uma } from "./support.js";

for (const backend of BACKENDS) {
  describe(`${backend}: a question's life`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);
    const { posted, won } = uma.money;

    for (const [answer, value] of [
      ["yes", e18(1)],
      ["no", 0n],
      ["ambiguous", e18(0.5)],
    ] as const) {
      it(`ends as ${answer} when that is proposed and stands, and pays the proposer`, async () => {
        const q = await uma.open();
        await q.propose(answer);
        expect(await balanceOf(world, "proposer")).to.equal(usdc(1_000_000) - posted);
        await q.expire();
        expect(await q.asked()).to.include({ outcome: answer, value });
        expect(await uma.gains("proposer", "creator")).to.deep.equal([REWARD, -REWARD]);
        expect(await q.progress()).to.deep.equal({ stage: "final", next: [], steps: [] });
      });
    }

    it("gives no value while it is pending", async () => {
      const q = await uma.disputed();
      expect(await uma.read("answerOf", q.id)).to.deep.equal([0, 0n]);
    });

    it("answers at the very second that the liveness ends", async () => {
      const q = await uma.open({ liveness: 5 * HOUR });
      await q.propose("yes");
      const expiry = (await world.chain.now()) + 5 * HOUR;
      await world.chain.nextBlockAt(expiry - 1);
      expect(await q.resolve()).to.equal("pending");
      await world.chain.nextBlockAt(expiry);
      expect(await q.resolve()).to.equal("yes");
    });

    it("keeps evidence in its own event, away from voters", async () => {
      const q = await uma.open();
      const { logs } = await q.proposeRaw("yes", { evidence: "see my own page" });
      expect((await q.events("Proposed"))[0]).to.include({ evidence: "see my own page", value: e18(1) });
      const atOracle = logs.filter(({ address }) => address === uma.oracle.address.toLowerCase());
      const read = atOracle.map(({ data }) => hexToString(data)).join();
      expect(read).to.include(q.terms.text).and.not.include("see my own page");
    });

    it("refuses proposals that are unasked, early, invalid, unpayable, too dear or second", async () => {
      await expectRevert((await uma.draft()).proposeRaw("yes"), "NotAsked");
      const q = await uma.ask();
      const { time } = q.question;
      const { proposer } = world.chain.accounts;
      await world.chain.nextBlockAt(time);
      await expectRevert(uma.send("proposer", "propose", [q.question, 0n, "", proposer, 0n]), "TooEarlyToAnswer");
      await world.chain.warpTo(time + 1);
      for (const value of [1n, e18(42), -e18(1), e18(1) + 1n, -(2n ** 255n), 2n ** 255n - 1n]) {
        await expectRevert(q.proposeRaw(value), "NotAnAnswer", [value]);
      }
      for (const payee of [zeroAddress, uma.address])
        await expectRevert(q.proposeRaw("yes", { payee }), "UnusableRecipient");
      await expectRevert(q.proposeRaw("yes", { maxBond: posted - 1n }), "BondAboveMax", [posted, posted - 1n]);
      await q.proposeRaw("yes", { maxBond: posted });
      await expectRevert(q.proposeRaw("no"), "ProposalStands");
      await world.chain.warpBy(LIVENESS);
      await expectRevert(q.proposeRaw("no"), "ProposalStands");
      await q.work();
      await expectRevert(q.proposeRaw("no"), "AlreadyFinal");
    });

    it("waits for the vote, and pays a proposer whom it upholds", async () => {
      const q = await uma.disputed();
      await world.chain.warpBy(3 * DAY);
      expect(await q.resolve()).to.equal("pending");
      await expectRevert(q.proposeRaw("yes"), "ProposalStands");
      await q.vote("yes");
      expect(await q.work()).to.deep.equal(["settle"]);
      expect(await q.outcome()).to.equal("yes");
      expect(await uma.gains("proposer", "disputer", "creator")).to.deep.equal([won + REWARD, -posted, -REWARD]);
    });

    for (const verdict of ["too-early", e18(42), 1n]) {
      it(`reopens on a verdict of ${verdict}, and keeps the reward for the next answer`, async () => {
        const q = await uma.disputed();
        await q.vote(verdict);
        expect((await q.work())[0]).to.equal("reopen");
        expect(await q.events("Reopened")).to.deep.equal([{ id: q.id, openUntil: q.question.deadline }]);
        expect((await q.progress()).stage).to.equal("open");
        await q.propose("no", "alice");
        expect(await q.expire()).to.equal("no");
        const gains = await uma.gains("proposer", "disputer", "alice", "creator");
        expect(gains).to.deep.equal([-posted, won, REWARD, -REWARD]);
      });
    }

    it("takes a new proposal after a rejection that nobody has resolved", async () => {
      const q = await uma.disputed();
      await q.vote("too-early");
      await q.propose("yes", "alice");
      expect(await q.expire()).to.equal("yes");
    });

    it("counts a verdict that someone settled at the oracle", async () => {
      const q = await uma.disputed({}, "no");
      await q.vote("no");
      await uma.run("bob", (await q.attempt()).settle);
      expect(await q.resolve()).to.equal("no");
    });

    it("sets aside a vote that never ends, to the second, and closes 72 hours later, to the second", async () => {
      const q = await uma.disputed();
      const limit = (await q.attempt()).proposal.expiresAt + 30 * DAY;
      for (const [at, reopenings, outcome] of [
        [limit - 1, 0, "pending"],
        [limit, 1, "pending"],
        [limit + MIN_WINDOW, 1, "unanswered"],
      ] as const) {
        if (outcome === "unanswered") {
          const undo = await world.chain.snapshot();
          await world.chain.nextBlockAt(at - 1);
          expect(await q.resolve()).to.equal("pending");
          await undo();
        }
        await world.chain.nextBlockAt(at);
        expect(await q.resolve()).to.equal(outcome);
        expect(await q.events("Reopened")).to.have.length(reopenings);
      }
      await q.vote("yes");
      expect(await q.work()).to.deep.equal(["release"]);
      expect(await q.outcome()).to.equal("unanswered");
      expect(await uma.gains("proposer", "disputer", "creator")).to.deep.equal([won, -posted, 0n]);
    });

    it("prefers a verdict to setting the dispute aside, whatever gas the caller sends", async () => {
      const q = await uma.disputed();
      await world.chain.warpBy(40 * DAY);
      await q.vote("yes");
      const { proof } = await q.attempt();
      const call = {
        address: uma.address,
        abi: uma.reader.adapterAbi,
        functionName: "resolve",
        args: [q.question, proof],
      };
      const seen = new Set();
      for (let gas = 60_000n; gas < 330_000n; gas += 6_000n) {
        const simulation = world.chain.client.simulateContract({ ...call, gas });
        seen.add(
          await simulation.then(
            ({ result }) => result,
            (error) => error.cause?.data?.errorName ?? "failed",
          ),
        );
      }
      seen.delete("failed");
      // Starving a call two levels down leaves enough gas for the adapter to say so.
      expect([...seen].filter((result) => result !== "SettlementStarved")).to.deep.equal([1]);
    });

    describe("reopenOnDispute", () => {
      it("reopens at the first dispute, whose vote decides only the bonds", async () => {
        const q = await uma.disputed({ reopenOnDispute: true });
        expect((await q.work())[0]).to.equal("reopen");
        await q.propose("no", "alice");
        expect(await q.expire()).to.equal("no");
        expect((await q.progress()).wakeAt).to.be.above(await world.chain.now());
        await q.vote("yes");
        expect(await q.work()).to.deep.equal(["release"]);
        expect(await q.outcome()).to.equal("no");
        const gains = await uma.gains("proposer", "disputer", "alice", "creator");
        expect(gains).to.deep.equal([won, -posted, REWARD, -REWARD]);
      });

      it("ignores that vote also when nobody resolved before it ended", async () => {
        const q = await uma.disputed({ reopenOnDispute: true });
        await q.vote("yes");
        expect(await q.resolve()).to.equal("pending");
        expect(await q.events("Reopened")).to.have.length(1);
      });

      it("waits for the vote on a second dispute", async () => {
        const q = await uma.disputed({ reopenOnDispute: true });
        await q.propose("no", "alice");
        await q.dispute("bob");
        expect(await q.expire()).to.equal("pending");
        expect(await q.resolve()).to.equal("pending");
        await expectRevert(q.proposeRaw("no"), "ProposalStands");
        await q.vote("no");
        expect(await q.work()).to.deep.equal(["settle", "release"]);
        expect(await q.outcome()).to.equal("no");
      });

      it("takes two attempts, and the same words on another question, in one block", async () => {
        const q = await uma.open({ reopenOnDispute: true });
        const definition = uma.at(uma.refTo({ ...q.question, deadline: q.question.deadline + 1 }));
        await uma.send("creator", "ask", [definition.question]);
        // The oracles know a block only by its timestamp.
        const now = await world.chain.now();
        const frozen = uma.frozenAt(now);
        await frozen.at(definition.ref).propose("yes", "bob");
        await frozen.at(q.ref).propose("yes");
        await frozen.at(q.ref).dispute();
        await frozen.at(q.ref).propose("yes");
        expect(await world.chain.now()).to.equal(now);
        expect([await q.expire(), await definition.expire()]).to.deep.equal(["yes", "yes"]);
      });
    });
  });
}
