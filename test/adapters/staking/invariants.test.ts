import { expect } from "chai";
import fc from "fast-check";
import { DAY, HOUR, OUTCOMES } from "../../../core/question.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { check } from "../../support/property.js";
import { balanceOf, useWorld } from "../../support/world.js";
import { AMBIGUOUS, asked, BURN, deployArbitrator, FAULTS, gains, NO, STAKERS, YES } from "./support.js";

/** An odd size, so that shares do not divide evenly. */
const BOND = 1_000_003n;

const move = fc.record({
  kind: fc.constantFrom(
    ...["propose", "fill", "fill", "fill", "part", "part", "part", "leave", "validity", "sponsor"],
    ...["wait", "resolve", "resolve", "rule", "fault"],
  ),
  on: fc.constantFrom(0, 0, 0, 1),
  who: fc.constantFrom(...STAKERS),
  value: fc.constantFrom(YES, NO, AMBIGUOUS),
  n: fc.nat(1000),
});

describe("staking: invariants", () => {
  const world = useWorld();

  it("ends every question, and pays out exactly what came in, whatever anyone and the arbitrator do", async () => {
    const { chain } = world;
    const arbitrator = await deployArbitrator(world);
    const sized = (rounds) => ({
      arbitrator: arbitrator.address,
      bond: BOND,
      escalateAt: BOND << rounds,
      arbitratorReward: BOND / 2n,
    });
    const questions = [await asked(world, sized(1n)), await asked(world, sized(3n))];
    const rewind = await chain.snapshot();
    const endings = new Set();

    async function play({ kind, on, who, value, n }) {
      const q = questions[on];
      const { rounds, attempt } = await q.state();
      const account = chain.accounts[who];
      const own = async () => (await q.stakes()).filter(({ staker }) => staker === account);
      const outcome = ["yes", "no", "ambiguous", "unanswered"][n % 4];
      const moves = {
        propose: () => q.propose(who, value),
        fill: () => q.stake(who, rounds, value),
        part: () => q.stake(who, rounds, value, ((BOND << BigInt(rounds)) * BigInt(n)) / 1000n),
        leave: async () => q.send(who, "unstake", [BigInt((await own()).at(-1)?.index ?? n)], account),
        validity: () => q.send(who, "postValidityBond", BigInt(n), account),
        sponsor: () => q.send(who, "sponsor", BigInt(n), account),
        wait: () => chain.warpBy([60, HOUR, 2 * HOUR, 4 * DAY][n % 4]),
        resolve: () => q.resolve(),
        rule: async () =>
          attempt && arbitrator.send("rule", attempt.id, OUTCOMES.indexOf(outcome as never), 0n, n % 3 === 0),
        fault: () => arbitrator.fail([FAULTS.none, FAULTS.reverts, FAULTS.takesLess][n % 3]),
      };
      await moves[kind]().catch((error) => expect(getRevertData(error), error.message).to.match(/^0x(?!4e487b71)./));
    }

    const property = fc.asyncProperty(fc.array(move, { minLength: 12, maxLength: 24 }), fc.nat(3), async (moves, n) => {
      await rewind();
      for (const each of moves) await play(each);
      for (const on of [0, 1]) for (const kind of ["resolve", "rule"]) await play({ ...moves[0], kind, on, n });

      // Nobody answers from here on. Two calls may be needed before the last wait, and one after it.
      for (const wait of [20 * DAY, 20 * DAY, 130 * DAY]) {
        await chain.warpBy(wait);
        for (const on of [0, 1]) await play({ ...moves[0], kind: "resolve", on });
      }
      for (const q of questions) {
        expect(await q.outcome()).not.to.equal("pending");
        endings.add(`${await q.finish()} ${(await q.state()).phase}`);
      }
      const gained = await gains(world, ...STAKERS);
      const elsewhere = [await balanceOf(world, BURN), await balanceOf(world, arbitrator.address)];
      expect(await questions[0].held()).to.equal(0n);
      expect([...gained, ...elsewhere].reduce((sum, each) => sum + each)).to.equal(0n);
      expect(elsewhere[1]).to.be.oneOf([0n, BOND / 2n, 2n * (BOND / 2n)]);
    });
    await check(25, property);
    expect([...endings]).to.include.members(["yes staking", "no arbitrating", "unanswered arbitrating"]);
  });
});
