import { expect } from "chai";
import { zeroAddress } from "viem";
import { DAY } from "../../../core/question.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18 } from "../../support/world.js";
import { AMBIGUOUS, BOND, CLOSE, COUNCIL_END, FINAL, NO, PENDING, UNANSWERED, useBench, YES } from "./support.js";
import { DECIDED, ESCALATED, PROPOSED, VOTING } from "./support.js";

describe("validators: disputes and the council", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  const dispute = (who, ref) => v.adapter.send(who, "dispute", ref.id);
  const rule = (ref, ruling, who = "council") => v.adapter.send(who, "rule", ref.id, ruling);
  const find = (ref, validator, who = "council") => v.adapter.send(who, "findFabrication", ref.id, validator, "Fake");
  const owed = (who) => v.adapter.read("owed", v.address(who), v.vlr.address);

  it("takes one dispute, in the 24 hours after the window", async () => {
    const ref = await v.open();
    await v.vote(ref, [a, b, c]);
    const rewind = await v.chain.snapshot();
    await v.at(ref, CLOSE - 1);
    await expectRevert(dispute(d, ref), "PollInOtherPhase", [ref.id, VOTING, PROPOSED]);
    await v.at(ref, FINAL);
    await expectRevert(dispute(d, ref), "PollInOtherPhase", [ref.id, DECIDED, PROPOSED]);
    await rewind();
    await v.at(ref, FINAL - 1);
    await dispute(d, ref);
    expect(await balanceOf(v.world, v.adapter.address, v.vlr.address)).to.equal(e18(1000));
    await expectRevert(dispute(d, ref), "PollInOtherPhase", [ref.id, ESCALATED, PROPOSED]);
    await expectRevert(dispute(d, await v.draft()), "NotAsked");
  });

  it("takes a dispute from any validator, however new, and from nobody else", async () => {
    const ref = await v.open();
    await v.vote(ref, [a, b, c]);
    await v.warp(ref, CLOSE);
    await v.fund("alice", e18(1000));
    await expectRevert(dispute("alice", ref), "StakeBelowMinimum");
    await v.enlist("alice", e18(1000));
    await dispute("alice", ref);
    expect(await v.adapter.read("disputeOf", ref.id)).to.deep.equal([v.address("alice"), e18(1000)]);
  });

  it("applies a disputer's losses before it checks their bond", async () => {
    await v.enlist("alice", e18(1000));
    await v.fund("alice", e18(1000));
    const lost = await v.open();
    await v.vote(lost, [a, b, c], ["alice"]);
    const ref = await v.open();
    await v.vote(ref, [a, b, c]);
    await v.warp(ref, CLOSE);
    await expectRevert(dispute("alice", ref), "StakeBelowMinimum", [v.address("alice"), e18(950), e18(1000)]);
  });

  for (const [ruling, outcome, value, refunded, bond] of [
    [YES, "yes", e18(1), false, BOND],
    [NO, "no", 0n, true, e18(4750)],
    [AMBIGUOUS, "ambiguous", e18(0.5), true, BOND],
    [UNANSWERED, "unanswered", 0n, true, BOND],
  ]) {
    it(`ends at once, and for good, when the council rules ${outcome} on a proposed yes`, async () => {
      const ref = await v.disputed();
      await rule(ref, ruling);
      expect(await v.adapter.read("answerOf", ref.id)).to.deep.equal([ruling, value]);
      expect([await owed(d), await owed("treasury")]).to.deep.equal(refunded ? [e18(1000), 0n] : [0n, e18(1000)]);
      await expectRevert(rule(ref, NO), "PollInOtherPhase", [ref.id, DECIDED, ESCALATED]);
      expect(await v.resolveAt(ref, COUNCIL_END)).to.equal(outcome);
      await v.settle(a);
      expect(await v.bondOf(a)).to.equal(bond);
    });
  }

  it("is unanswered if the council is silent for 14 days, which costs the disputer half their dispute bond", async () => {
    const ref = await v.disputed();
    expect(await v.resolveAt(ref, COUNCIL_END - 1)).to.equal("pending");
    await v.at(ref, COUNCIL_END);
    await expectRevert(rule(ref, YES), "PollInOtherPhase");
    expect(await v.resolveAt(ref, COUNCIL_END + 1)).to.equal("unanswered");
    await v.settle(a);
    expect([await owed(d), await owed("treasury"), await v.bondOf(a)]).to.deep.equal([e18(500), e18(500), BOND]);
  });

  it("locks all of a disputer's stake until the council's period ends, and gives them no share of fees", async () => {
    const ref = await v.disputed(await v.openMarket());
    await expectRevert(v.stakes.send(d, "unstake", 1n, d), "StakeLocked");
    await v.at(ref, COUNCIL_END - 1);
    await expectRevert(v.stakes.send(d, "unstake", BOND, d), "StakeLocked");
    expect((await v.fees.read("shareOf", d))[0]).to.equal(0n);
    await v.at(ref, COUNCIL_END);
    await v.stakes.send(d, "unstake", BOND, d);
    expect(await v.bondOf(d)).to.equal(0n);
  });

  it("lets the council rule on a split vote up to its last second", async () => {
    const ref = await v.open();
    await v.vote(ref, [a, b], [c, d]);
    await v.at(ref, COUNCIL_END - 1);
    await rule(ref, NO);
    await v.settle(a, c);
    expect([await v.outcome(ref), await v.bondOf(a), await v.bondOf(c)]).to.deep.equal(["no", e18(4750), BOND]);
    expect(await owed(zeroAddress)).to.equal(0n);
  });

  it("gives the council no say over what was not sent to it", async () => {
    const [empty, ref] = [await v.ask(), await v.open()];
    await v.vote(ref, [a, b, c]);
    await expectRevert(rule(ref, NO), "PollInOtherPhase", [ref.id, VOTING, ESCALATED]);
    await v.warp(ref, CLOSE);
    await expectRevert(rule(ref, NO), "PollInOtherPhase", [ref.id, PROPOSED, ESCALATED]);
    await expectRevert(rule(empty, NO), "PollInOtherPhase", [empty.id, DECIDED, ESCALATED]);
    await expectRevert(rule(await v.draft(), NO), "NotAsked");
  });

  it("obeys only the council that the question was asked under", async () => {
    const ref = await v.disputed();
    await v.govern("setCouncil", v.address("bob"));
    await expectRevert(rule(ref, NO, "bob"), "NotCouncil", [v.address("bob"), v.address("council")]);
    await expectRevert(find(ref, a, "bob"), "NotCouncil");
    await expectRevert(rule(ref, PENDING), "RulingIsPending");
    await rule(ref, NO);
    const next = await v.disputed();
    await expectRevert(rule(next, NO), "NotCouncil");
    await rule(next, NO, "bob");
  });

  it("pays what is owed once, to an account that can take it", async () => {
    await rule(await v.disputed(), NO);
    const withdraw = (token, to) => v.adapter.send(d, "withdraw", token, to);
    for (const to of [zeroAddress, v.adapter.address]) {
      await expectRevert(withdraw(v.vlr.address, to), "UnusableRecipient", [to]);
    }
    await withdraw(v.market.address, v.address("bob"));
    expect(await balanceOf(v.world, "bob", v.vlr.address)).to.equal(0n);
    for (let i = 0; i < 2; i++) await withdraw(v.vlr.address, v.address("bob"));
    expect(await balanceOf(v.world, "bob", v.vlr.address)).to.equal(e18(1000));
  });

  describe("on finding fabricated evidence", () => {
    let ref;
    beforeEach(async () => {
      ref = await v.open();
      await v.vote(ref, [a, b, c]);
    });

    it("takes 50% and bans for good, but leaves a decision and the other half", async () => {
      await v.at(ref, FINAL);
      await find(ref, a);
      await expectRevert(find(ref, a), "AlreadyPunished");
      expect(await v.resolveAt(ref, FINAL + 1)).to.equal("yes");
      const next = await v.open();
      await expectRevert(v.attest(a, next, "YES"), "ValidatorBanned", [a]);
      await v.vote(next, [b, c, d]);
      await v.warp(next, CLOSE);
      await expectRevert(dispute(a, next), "ValidatorBanned");

      await v.warp(ref, FINAL + 7 * DAY);
      await v.client(a).unstake("all");
      expect(await balanceOf(v.world, a, v.vlr.address)).to.equal(e18(2500));
      await expectRevert(v.enlist(a), "ValidatorBanned");
    });

    for (const [when, offset] of [
      ["while votes come in", CLOSE - 1],
      ["in the last second for disputes", FINAL - 1],
    ]) {
      it(`sends the poll to the council if it is found ${when}`, async () => {
        await v.vote(ref, [], [d]);
        await v.at(ref, offset);
        await find(ref, b);
        expect(await v.resolveAt(ref, FINAL)).to.equal("pending");
        expect((await v.tally.read("standingOf", ref.id)).slice(0, 2)).to.deep.equal([ESCALATED, PENDING]);
        await rule(ref, NO);
        await v.settle(a, d);
        expect([await v.outcome(ref), await v.bondOf(a), await v.bondOf(d)]).to.deep.equal(["no", e18(4750), BOND]);
      });
    }

    it("ends unanswered, with no other slash, if the council then stays silent", async () => {
      await v.vote(ref, [], [d]);
      await find(ref, a);
      expect(await v.resolveAt(ref, COUNCIL_END)).to.equal("unanswered");
      await v.settle(b, d);
      expect([await v.bondOf(b), await v.bondOf(d)]).to.deep.equal([BOND, BOND]);
    });

    it("does not save the bond of a disputer whose own vote it was", async () => {
      await v.vote(ref, [], [d]);
      await v.at(ref, CLOSE);
      await dispute(d, ref);
      await find(ref, d);
      await rule(ref, YES);
      expect([await owed(d), await owed("treasury")]).to.deep.equal([0n, e18(1000)]);
    });

    it("needs a counted vote, and has 7 days from the decision", async () => {
      await expectRevert(find(ref, d), "NoVoteCounted", [ref.id, d]);
      await v.at(ref, FINAL + 7 * DAY - 1);
      await find(ref, a);
      await v.at(ref, FINAL + 7 * DAY);
      await expectRevert(find(ref, b), "FindingTooLate");
    });
  });
});
