import { expect } from "chai";
import fc from "fast-check";
import { maxUint256 } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { validatorsReverts } from "../../../adapters/validators/reverts.js";
import { explain } from "../../../core/rpc/explain.js";
import { check } from "../../support/property.js";
import { balanceOf, e18, usdc } from "../../support/world.js";
import { DECIDED, NO, PENDING, PROPOSED, UNANSWERED, useBench, YES } from "./support.js";

const WEIGHTS = { vote: 5, agree: 5, wait: 3, link: 3, dispute: 4, rule: 4, resolve: 2, stake: 1, unstake: 2 };
const RARE = ["find", "find", "settle", "claim", "sweep", "govern", "trade", "collect"];

const step = fc.record({
  action: fc.oneof(...Object.entries(WEIGHTS).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })), {
    arbitrary: fc.constantFrom(...RARE),
    weight: 5,
  }),
  who: fc.nat(3),
  which: fc.constantFrom(0, 0, 0, 1, 1, 2),
  yes: fc.boolean(),
  ruling: fc.integer({ min: 1, max: 4 }),
  hours: fc.constantFrom(1, 12, 23, 24, 48, 71, 72, 750),
  amount: fc.bigInt(1n, e18(3000)),
});

/** A step may come at the wrong time or from the wrong person. Any other failure is a fault. */
const REFUSALS =
  /^(EvidenceWindow\w+|Already(Attested|Punished)|Poll\w+|ClaimAlreadyLinked|Stake\w+|VotesStillOpen|UnstakeOutOfRange|ValidatorBanned|NoVoteCounted|FindingTooLate)$/;

const sum = (amounts) => amounts.reduce((all, amount) => all + amount, 0n);

describe("validators: invariants", () => {
  const v = useBench();
  let refs, claims, running;
  beforeEach(async () => {
    for (const who of v.bonded) await v.fund(who, e18(1_000_000));
    const time = (await v.chain.now()) + 3 * DAY;
    refs = [await v.ask({ time }), await v.ask({ time }), await v.ask({ time: time + 35 * DAY })];
    claims = [];
    for (const ref of refs) claims.push(await v.propose(ref));
    running = await v.propose(await v.draft({ time: time + 3000 * DAY }));
    await v.enlist(v.bonded[3], e18(8000));
    for (const claimId of claims) await v.trade(refs[0], claimId, usdc("33333.333333"));
    await v.warp(refs[0], 1);
    await v.vote(refs[1], v.bonded.slice(0, 2), [v.bonded[2]]);
  });

  const all = (read) => Promise.all(v.bonded.map(read));
  const vlrOf = ({ address }) => balanceOf(v.world, address, v.vlr.address);

  function play({ action, who: index, which, yes, ruling, hours, amount }) {
    const [who, ref, vote] = [v.bonded[index], refs[which], yes ? "YES" : "NO"];
    const others = v.bonded.filter((one) => one !== who);
    // Chance alone seldom lands in the day for disputes.
    const afterVoting = async (work) => {
      const { voters, closesAt } = await v.tally.read("pollOf", ref.id);
      if (voters > 0 && (await v.chain.now()) < closesAt) await v.chain.warpTo(closesAt);
      return work();
    };
    return {
      vote: () => v.attest(who, ref, vote),
      agree: async () => v.adapter.send("bob", "relay", await Promise.all(others.map((one) => v.sign(one, ref, vote)))),
      wait: () => v.chain.warpBy(hours * HOUR),
      link: () => v.adapter.send("bob", "link", ref.id, claims[which], ref.question),
      dispute: () => afterVoting(() => v.adapter.send(who, "dispute", ref.id)),
      rule: () => v.adapter.send("council", "rule", ref.id, ruling),
      resolve: () => v.adapter.send("bob", "resolve", ref.question, "0x"),
      stake: () => v.stakes.send(who, "stake", amount),
      unstake: () => v.stakes.send(who, "unstake", yes ? maxUint256 : amount, who),
      find: () => v.adapter.send("council", "findFabrication", ref.id, who, ""),
      settle: () => v.settle(who),
      claim: () => v.client(who).claim(),
      sweep: () => v.stakes.send("bob", "sweep"),
      govern: () => v.govern("setMinBond", e18(1000) + 3n * amount),
      trade: () => v.trade(refs[0], running, usdc(hours)),
      collect: () => v.fees.send("bob", "collect"),
    }[action]();
  }

  async function checkBooks(decisions) {
    const bonds = await all(v.bondOf);
    expect(await vlrOf(v.stakes)).to.equal(sum(bonds) + (await v.stakes.read("slashed")));
    const shares = await all(async (who) => (await v.fees.read("shareOf", who))[0]);
    expect(shares.every((share, i) => share <= bonds[i])).to.be.true;
    const fees = (await balanceOf(v.world, v.fees.address)) + (await v.market.read("validatorFees"));
    expect(fees >= (await v.fees.read("allotted"))).to.be.true;

    const payees = [...v.bonded, v.address("treasury")];
    let held = sum(await Promise.all(payees.map((who) => v.adapter.read("owed", who, v.vlr.address))));
    for (const { id } of refs) {
      const [standing, [answer]] = await Promise.all([v.tally.read("standingOf", id), v.adapter.read("answerOf", id)]);
      if (answer === PENDING) held += (await v.adapter.read("disputeOf", id))[1];
      else expect(standing.slice(0, 2)).to.deep.equal([DECIDED, answer]);
      if (decisions.has(id)) expect(standing).to.deep.equal(decisions.get(id));
      else if (standing[0] === DECIDED) decisions.set(id, standing);
    }
    expect(await vlrOf(v.adapter)).to.equal(held);
  }

  /** A proposal has most voters and no earlier finding against it, and a traded claim waits for the council. */
  async function checkPolls(doubted) {
    const now = await v.chain.now();
    for (const { id } of refs) {
      const [poll, [phase, outcome]] = await Promise.all([v.tally.read("pollOf", id), v.tally.read("standingOf", id)]);
      if (poll.ruling !== PENDING || ![PROPOSED, DECIDED].includes(phase)) continue;
      if (outcome === UNANSWERED) {
        expect(now).to.be.at.least(poll.councilUntil);
        continue;
      }
      const votes = await all(async (who) => (await v.tally.read("ballotOf", id, who)).vote);
      const count = (side) => votes.filter((vote) => vote === side).length;
      expect(count(outcome)).to.be.at.least(count(outcome === YES ? NO : YES));
      expect(doubted.has(id)).to.be.false;
    }
  }

  /** Fees only grow until they are claimed, and a disputer stays bonded while the council can rule. */
  async function checkValidators({ action, who }, earned) {
    const standings = await all((one) => v.client().standing(one));
    for (const [i, { fees, bond, votingBond, banned }] of standings.entries()) {
      // Each accrual rounds down by less than one unit.
      if (action !== "claim" || i !== who) expect(fees + 1n >= earned[i], `fees after ${action}`).to.be.true;
      earned[i] = fees;
      expect(banned ? votingBond === 0n : bond <= votingBond && votingBond <= 2n * bond).to.be.true;
    }
    for (const { id } of refs) {
      const [[disputer], poll] = await Promise.all([v.adapter.read("disputeOf", id), v.tally.read("pollOf", id)]);
      if (poll.disputed)
        expect((await v.stakes.read("validatorOf", disputer)).lockedUntil).to.be.at.least(poll.councilUntil);
    }
    const records = await all((one) => v.stakes.read("validatorOf", one));
    const bonded = v.bonded.filter((_one, i) => records[i].bond > 0n && !records[i].banned);
    expect(await v.stakes.read("validatorsFrom", 0n, maxUint256)).to.have.members(bonded);
  }

  /** With no help from the council or governance, every question ends and everyone leaves. */
  async function windUp(decisions) {
    await v.chain.warpBy(70 * DAY);
    for (const ref of refs) {
      await v.adapter.send("bob", "resolve", ref.question, "0x");
      expect(await v.outcome(ref)).not.to.equal("pending");
    }
    for (const who of v.bonded) {
      const { bond, reputation } = await v.client().standing(who);
      expect(reputation <= e18(1)).to.be.true;
      if (bond > 0n) await v.stakes.send(who, "unstake", bond, who);
      await v.client(who).claim();
    }
    await v.stakes.send("bob", "sweep");
    await v.client("treasury").claim();
    await checkBooks(decisions);
    expect([await vlrOf(v.stakes), await vlrOf(v.adapter), await v.fees.read("totalShares")]).to.deep.equal([
      0n,
      0n,
      0n,
    ]);
    // Only rounding is left.
    expect(Number(await v.fees.read("allotted"))).to.be.below(100);
  }

  it("holds what it owes, keeps each decision, and can always be wound up", async () => {
    const rewind = await v.chain.snapshot();
    const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 35 }), async (steps) => {
      await rewind();
      const [decisions, doubted, earned] = [new Map(), new Set(), v.bonded.map(() => 0n)];
      for (const one of steps) {
        const { id } = refs[one.which];
        const undecided = (await v.tally.read("standingOf", id))[0] !== DECIDED;
        const refusal = await play(one).then(
          () => undefined,
          (error) => explain(error, [validatorsReverts]),
        );
        if (refusal && !REFUSALS.test(refusal.errorName)) throw refusal;
        if (refusal) continue;
        if (one.action === "find" && undecided) doubted.add(id);
        await checkBooks(decisions);
        await checkPolls(doubted);
        await checkValidators(one, earned);
      }
      await windUp(decisions);
    });
    await check(8, property);
  }).timeout(0);
});
