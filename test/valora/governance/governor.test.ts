import { expect } from "chai";
import { DAY } from "../../../core/question.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { encode, governanceOf, holders, outsiders, readRecord, recordOf, sendVlr } from "./support.js";

describe("ValoraGovernor", () => {
  const world = useWorld();
  const as = (who) => governanceOf(world, who);
  const input = { title: "Lower the fee", calldata: encode("setFee", 40n) };
  const QUORUM = e18(4_000_000);

  async function verdict(...ballots) {
    const voters = await holders(world, ...ballots.map(([, weight]) => weight));
    const { id, snapshot, deadline } = await as("treasury").propose(input);
    await world.chain.warpTo(snapshot + 1);
    for (const [i, [ballot]] of ballots.entries()) await as(voters[i]).vote(id, ballot);
    await world.chain.warpTo(deadline + 1);
    return as("bob").state(id);
  }

  it("takes 10,000 VLR to propose", async () => {
    const [enough, short] = await holders(world, e18(10_000), e18(10_000) - 1n);
    const { errorName, message } = await failureOf(as(short).propose(input));
    expect(errorName).to.equal("GovernorInsufficientProposerVotes");
    expect(message).to.include("takes 10000 VLR").and.include("has 9999.999999999999999999 VLR");
    expect((await as(enough).propose(input)).state).to.equal("pending");
    expect(await readRecord(world, "ValoraGovernor", "proposalCount")).to.equal(1n);
  });

  it("does not let five million VLR, held for ten minutes, propose", async () => {
    const [borrower] = outsiders(world);
    await sendVlr(world, "treasury", borrower, e18(5_000_000));
    const since = await world.chain.now();
    await world.chain.warpBy(601);
    expect(await as(borrower).getVotingPower(borrower, since + 600)).to.equal((e18(5_000_000) * 600n) / 604_800n);
    await expectRevert(as(borrower).propose(input), "GovernorInsufficientProposerVotes");
  });

  it("counts tokens by how long they were held before the snapshot, and none of them twice", async () => {
    const [seller, buyer, flash, late] = await holders(world, e18(7_000));
    const { id, snapshot } = await as("treasury").propose(input);
    for (const [time, from, to, amount] of [
      [snapshot - DAY / 2, seller, buyer, e18(7_000)],
      [snapshot - 12, "treasury", flash, e18(50_400_000)],
      [snapshot + 1, flash, late, e18(50_400_000)],
    ]) {
      await world.chain.nextBlockAt(time);
      await sendVlr(world, from, to, amount);
    }
    await as(seller).vote(id, "for");
    await as(buyer).vote(id, "against");
    await as(flash).vote(id, "abstain");
    expect((await failureOf(as(late).vote(id, "for"))).message).to.include("had no votes");
    expect((await as(late).getProposal(id)).votes).to.deep.equal({
      for: e18(6_500),
      against: e18(500),
      abstain: e18(1_000),
    });
  });

  it("moves voting power to a delegate over seven days", async () => {
    const [holder, delegate] = await holders(world, e18(7_000));
    await as(holder).delegate(delegate);
    const since = await world.chain.now();
    await world.chain.warpBy(8 * DAY);
    expect(await as(holder).getVotingPower(holder, since + 2 * DAY)).to.equal(e18(5_000));
    expect(await as(holder).getVotingPower(delegate, since + 2 * DAY)).to.equal(e18(2_000));
    expect([await as(holder).getVotingPower(), await as(delegate).getVotingPower()]).to.deep.equal([0n, e18(7_000)]);
  });

  for (const [name, expected, ...ballots] of [
    ["4% in favour", "succeeded", ["for", QUORUM]],
    ["a wei under 4%", "defeated", ["for", QUORUM - 1n]],
    ["4% with abstentions", "succeeded", ["for", 1n], ["abstain", QUORUM - 1n]],
    ["4% only with the votes against", "defeated", ["for", QUORUM - 1n], ["against", 1n]],
    ["a tie", "defeated", ["for", QUORUM], ["against", QUORUM]],
    ["a majority of one wei", "succeeded", ["for", QUORUM + 1n], ["against", QUORUM]],
  ]) {
    it(`finds a proposal with ${name} ${expected}`, async () => expect(await verdict(...ballots)).to.equal(expected));
  }

  it("waits a day, takes votes for five, and executes once after the timelock's delay", async () => {
    await world.chain.warpBy(7 * DAY);
    const governance = as("treasury");
    const { id, snapshot, deadline } = await governance.propose(input);
    expect([snapshot - (await world.chain.now()), deadline - snapshot]).to.deep.equal([DAY, 5 * DAY]);
    const stateAt = (time) => world.chain.warpTo(time).then(() => governance.state(id));

    expect((await failureOf(governance.vote(id, "for"))).message).to.include("is pending, and must be active");
    expect([await stateAt(snapshot), await stateAt(snapshot + 1)]).to.deep.equal(["pending", "active"]);
    await governance.vote(id, "for", "Cheaper");
    await expectRevert(governance.vote(id, "against"), "GovernorAlreadyCastVote");
    await expectRevert(governance.queue(id), "GovernorUnexpectedProposalState");
    expect([await stateAt(deadline), await stateAt(deadline + 1)]).to.deep.equal(["active", "succeeded"]);
    await expectRevert(governance.execute(id), "GovernorUnexpectedProposalState");

    await as("bob").queue(id);
    const { executableAt, state, quorum } = await governance.getProposal(id);
    expect([executableAt - (await world.chain.now()), state, quorum]).to.deep.equal([2 * DAY, "queued", QUORUM]);
    await world.chain.warpTo(executableAt - 60);
    await expectRevert(governance.execute(id), "TimelockUnexpectedOperationState");
    await world.chain.warpTo(executableAt);
    await as("bob").execute(id);
    expect(await governance.state(id)).to.equal("executed");
    expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(40);
    await expectRevert(governance.execute(id), "GovernorUnexpectedProposalState");
  });

  it("lets only the proposer cancel, and only until voting starts", async () => {
    await world.chain.warpBy(DAY);
    const first = await as("treasury").propose(input);
    const second = await as("treasury").propose({ ...input, title: "Again" });
    await expectRevert(as("bob").cancel(first.id), "GovernorUnableToCancel");
    await as("treasury").cancel(first.id);
    expect(await as("bob").state(first.id)).to.equal("canceled");
    await world.chain.warpTo(second.snapshot + 1);
    await expectRevert(as("treasury").cancel(second.id), "GovernorUnableToCancel");
  });

  it("takes no order but from a proposal", async () => {
    const call = { ...recordOf(world, "ValoraGovernor"), functionName: "updateTimelock", args: [outsiders(world)[0]] };
    await expectRevert(world.chain.send("treasury", call), "GovernorOnlyExecutor");
  });
});
