import { expect } from "chai";
import { zeroAddress, zeroHash } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { iWaitsTurnAbi } from "../../../generated/abis.js";
import { interfaceId } from "../../../testing/subject.js";
import { asAdmin } from "../../support/admin.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, usdc } from "../../support/world.js";
import { CLOSE, ESCALATED, FINAL, NO, PENDING, PROPOSED, useBench, YES } from "./support.js";

describe("validators: the tally", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  const standingAtClose = async (ref) => {
    await v.warp(ref, CLOSE);
    return (await v.tally.read("standingOf", ref.id)).slice(0, 2);
  };

  it("takes votes for the 72 hours after the question's time", async () => {
    const ref = await v.ask();
    await v.at(ref, 0);
    await expectRevert(v.attest(a, ref, "YES"), "EvidenceWindowNotOpen", [ref.id]);
    await v.at(ref, 1);
    await v.attest(a, ref, "YES");
    await v.at(ref, CLOSE - 1);
    await v.attest(b, ref, "YES");
    await v.at(ref, CLOSE);
    await expectRevert(v.attest(c, ref, "YES"), "EvidenceWindowClosed");
  });

  it("gives a question that is asked late its full window", async () => {
    const now = await v.chain.now();
    await v.chain.nextBlockAt(now + 5 * DAY);
    const ref = await v.ask({ time: now + DAY });
    expect((await v.tally.read("pollOf", ref.id)).closesAt).to.equal(now + 5 * DAY + CLOSE);
  });

  it("takes text up to 8,192 bytes", async () => {
    expect(await v.adapter.read("askedAt", (await v.ask({ text: "x".repeat(8192) })).id)).not.to.equal(0n);
  });

  it("weighs a vote by reputation times trust score", async () => {
    const ref = await v.open();
    await v.attest(a, ref, "YES", { source: "FDA" });
    await v.attest(b, ref, "NO", { source: "ARXIV" });
    expect(await v.tally.read("pollOf", ref.id)).to.include({ yesWeight: e18(0.092), noWeight: e18(0.06), voters: 2 });
    await expectRevert(v.attest(c, ref, "NO", { source: "A blog" }), "SourceHasNoScore", ["A blog"]);
  });

  for (const [name, side] of [
    ["yes", YES],
    ["no", NO],
  ]) {
    it(`proposes ${name} at exactly two thirds, and is final 24 hours later`, async () => {
      const ref = await v.open();
      await (side === YES ? v.vote(ref, [a, b], [c]) : v.vote(ref, [c], [a, b]));
      expect(await v.resolveAt(ref, CLOSE - 1)).to.equal("pending");
      expect(await standingAtClose(ref)).to.deep.equal([PROPOSED, side]);
      expect(await v.resolveAt(ref, FINAL - 1)).to.equal("pending");
      expect(await v.resolveAt(ref, FINAL)).to.equal(name);
    });

    it(`goes to the council with a hair under two thirds for ${name}`, async () => {
      await v.on("TrustScores").send(await asAdmin(v.world), "setScore", "Cell", 9499);
      const ref = await v.open();
      const [most, rest] = side === YES ? ["YES", "NO"] : ["NO", "YES"];
      await v.attest(a, ref, most);
      await v.attest(b, ref, most, { source: "Cell" });
      await v.attest(c, ref, rest);
      expect(await standingAtClose(ref)).to.deep.equal([ESCALATED, PENDING]);
    });
  }

  it("goes to the council when too few vote, or the vote is even", async () => {
    const [few, even] = [await v.ask(), await v.open()];
    await v.vote(few, [a, b]);
    await v.vote(even, [a, b], [c, d]);
    expect(await standingAtClose(even)).to.deep.equal([ESCALATED, PENDING]);
    expect((await v.tally.read("standingOf", few.id)).slice(0, 2)).to.deep.equal([ESCALATED, PENDING]);
  });

  for (const [name, side] of [
    ["YES", YES],
    ["NO", NO],
  ]) {
    describe(`when ${name} has two thirds of the weight`, () => {
      const vote = (ref, most, rest) => (side === YES ? v.vote(ref, most, rest) : v.vote(ref, rest, most));
      const others = async (count, bond) => {
        const all = v.chain.addresses.slice(14, 14 + count);
        for (const who of all) await v.enlist(who, bond);
        return all;
      };

      for (const [opponents, expected] of [
        [3, [PROPOSED, side]],
        [4, [ESCALATED, PENDING]],
      ]) {
        it(`${opponents > 3 ? "goes to the council" : "is proposed"} with 3 voters against ${opponents}`, async () => {
          const washed = await v.openMarket(usdc(100_000));
          await v.vote(washed, [a, b, c]);
          await v.warp(washed, FINAL);
          const small = await others(opponents, e18(1000));
          const ref = await v.open();
          await vote(ref, [a, b, c], small);
          expect(await standingAtClose(ref)).to.deep.equal(expected);
        });
      }

      for (const [more, expected] of [
        [0n, [PROPOSED, side]],
        [1n, [ESCALATED, PENDING]],
      ]) {
        it(`${more ? "goes to the council against more" : "is proposed against as much"} bonded VLR`, async () => {
          const large = await others(1, e18(15_000) + more);
          const ref = await v.open();
          await vote(ref, [a, b, c], large);
          expect(await standingAtClose(ref)).to.deep.equal(expected);
        });
      }

      it("counts no VLR that was bonded after the question's time, or has left since", async () => {
        const [gone] = await others(1, e18(100_000));
        const ref = await v.open();
        await v.enlist(d, e18(100_000));
        await v.client(gone).unstake(e18(99_000));
        await vote(ref, [a, b, c], []);
        for (const who of [d, gone]) await v.attest(who, ref, side === YES ? "NO" : "YES", { source: "arXiv" });
        expect(await standingAtClose(ref)).to.deep.equal([PROPOSED, side]);
      });
    });
  }

  it("is unanswered once the window closes with no vote and no market", async () => {
    const ref = await v.open();
    expect(await v.resolveAt(ref, CLOSE - 1)).to.equal("pending");
    expect(await v.resolveAt(ref, CLOSE)).to.equal("unanswered");
  });

  it("counts a validator once", async () => {
    const ref = await v.open();
    await v.attest(a, ref, "YES");
    await expectRevert(v.attest(a, ref, "YES", { source: "FDA" }), "AlreadyAttested", [ref.id, a]);
  });

  it("gives no vote to a bond that came, or reached the minimum, after the question's time", async () => {
    await v.enlist("creator", e18(1000));
    await v.govern("setMinBond", e18(2000));
    for (const who of ["alice", "bob", "creator"]) await v.fund(who, e18(2000));
    const ref = await v.ask();
    await v.at(ref, 0);
    await v.stakes.send("alice", "stake", e18(2000));
    await v.at(ref, 1);
    await v.stakes.send("bob", "stake", e18(2000));
    await v.stakes.send("creator", "stake", e18(1000));
    await v.attest("alice", ref, "YES");
    await expectRevert(v.attest("bob", ref, "YES"), "StakedTooLate");
    await expectRevert(v.attest("creator", ref, "YES"), "StakedTooLate");
  });

  it("gives no vote to someone who has left since the question's time", async () => {
    const ref = await v.open();
    await v.client(a).unstake("all");
    await expectRevert(v.attest(a, ref, "YES"), "StakeBelowMinimum", [a, 0n, e18(1000)]);
  });

  it("lets a validator have 100 votes open, and more once one is decided", async () => {
    const time = (await v.chain.now()) + DAY;
    const first = await v.ask({ time });
    const refs = [];
    for (let i = 0; i < 100; i++) refs.push(await v.ask({ time: time + DAY }));
    const last = refs.pop();
    await v.warp(last, 1);
    const signed = await Promise.all([first, ...refs].map((ref) => v.sign(a, ref, "YES")));
    await v.vote(first, [b, c]);
    for (let i = 0; i < 100; i += 10) await v.adapter.send("keeper", "relay", signed.slice(i, i + 10));
    await expectRevert(v.attest(a, last, "YES"), "TooManyOpenVotes", [a, 100n]);

    await v.warp(first, CLOSE);
    await v.adapter.send(d, "dispute", first.id);
    await v.adapter.send("council", "rule", first.id, YES);
    await v.attest(a, last, "YES");
    expect(await v.tally.read("openVotesOf", a)).to.have.members([...refs, last].map(({ id }) => id));
  });

  it("lists the ballots in pages", async () => {
    const ref = await v.open();
    await v.vote(ref, [a, b], [c]);
    const page = (from) => v.tally.read("ballotsOf", ref.id, from, 2n);
    expect((await page(c)).map(({ vote, previous }) => [vote, previous])).to.deep.equal([
      [NO, b],
      [YES, a],
    ]);
    expect((await page(a)).map(({ previous }) => previous)).to.deep.equal([zeroAddress]);
  });

  it("costs the same to resolve with 3 votes as with 9", async () => {
    const more = [];
    for (const who of v.chain.addresses.slice(14)) more.push(await v.enlist(who));
    const ref = await v.open();
    const rewind = await v.chain.snapshot();
    const costs = [];
    for (const voters of [[], more]) {
      await rewind();
      await v.vote(ref, [a, b, c, ...voters]);
      await v.at(ref, FINAL);
      costs.push((await v.adapter.send("keeper", "resolve", ref.question, "0x")).gasUsed);
      expect(await v.outcome(ref)).to.equal("yes");
    }
    expect(costs[0]).to.equal(costs[1]);
  });

  describe("behind another source", () => {
    let prior, ref;
    beforeEach(async () => {
      prior = await v.ask();
      ref = await v.ask({ time: prior.question.time, priors: [prior] });
      await v.warp(ref, 1);
    });

    it("reports its priors", async () => {
      expect(await v.adapter.read("supportsInterface", interfaceId(iWaitsTurnAbi))).to.be.true;
      expect(await v.adapter.read("priorsOf", ref.question)).to.deep.equal([{ adapter: prior.adapter, id: prior.id }]);
      expect(await v.adapter.read("sourcesOf", ref.question)).to.deep.equal([
        { account: prior.adapter, key: prior.id, bond: 0n },
        { account: v.stakes.address, key: zeroHash, bond: 0n },
      ]);
    });

    it("waits, even past its deadline, and has 72 hours from when its turn is seen", async () => {
      await v.enlist("alice");
      expect(await v.resolveAt(ref, 40 * DAY)).to.equal("pending");
      await v.resolveAt(prior, 41 * DAY);
      await expectRevert(v.attest(a, ref, "NO"), "EvidenceWindowNotOpen");
      await v.resolveAt(ref, 42 * DAY);
      await v.resolveAt(ref, 42 * DAY + HOUR);
      await expectRevert(v.attest("alice", ref, "NO"), "StakedTooLate");
      await v.vote(ref, [], [a, b, c]);
      expect(await v.resolveAt(ref, 42 * DAY + FINAL - 1)).to.equal("pending");
      expect(await v.resolveAt(ref, 42 * DAY + FINAL)).to.equal("no");
    });

    it("closes, with no vote, when the source before it answers", async () => {
      await v.vote(prior, [a, b, c]);
      await v.resolveAt(prior, FINAL);
      expect(await v.resolveAt(ref, FINAL + 1)).to.equal("unanswered");
      await expectRevert(v.attest(d, ref, "NO"), "EvidenceWindowNotOpen");
    });
  });
});
