import { expect } from "chai";
import fc from "fast-check";
import { InputError } from "../../../core/errors.js";
import { DAY, HOUR } from "../../../core/question.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { check } from "../../support/property.js";
import { balanceOf, e18, useWorld } from "../../support/world.js";
import { BACKENDS, Uma } from "./support.js";

const PEOPLE = ["alice", "bob", "proposer"];

/** What anyone can try on a question. Most of it is refused most of the time. */
const MOVES = {
  sponsor: (q, { who, pick }) => q.sponsor(who, BigInt(1 + (pick % 3))),
  propose: (q, { who, pick }) => q.propose(["yes", "no", "ambiguous"][pick % 3], who),
  dispute: (q, { who }) => q.dispute(who),
  vote: (q, { pick }) => q.vote(["yes", "no", "too-early", "too-early", 42n][pick % 5]),
  wait: (q, { pick }) => q.world.chain.warpBy([HOUR, 2 * HOUR, 2 * HOUR, 4 * DAY, 31 * DAY][pick % 5]),
  resolve: (q) => q.resolve(),
  work: (q) => q.work(),
  refund: (q, { who, pick }) => q.uma.send(who, "refund", [q.question, [BigInt(pick % 3)]]),
  withdraw: (q, { who }) => q.uma.send(who, "withdraw", [q.terms.token, q.world.chain.accounts[who]]),
  blacklist: (q, { who, pick }) => q.uma.blacklist(who, pick % 2 === 0),
  async atOracle(q, { who, pick }) {
    const attempt = await q.attempt();
    if (!attempt) return;
    await q.uma.run(
      who,
      attempt.proposal ? attempt.settle : attempt.propose([e18(1), e18(42)][pick % 2], q.world.chain.accounts[who]),
    );
  },
};

// Single moves seldom line up, so the runs that lead somewhere are drawn as well.
const RUNS = [
  ...Object.keys(MOVES),
  "propose dispute",
  "propose dispute vote",
  "propose dispute propose",
  "sponsor work atOracle",
  "work atOracle dispute sponsor",
];
const play = fc.record({
  moves: fc.constantFrom(...RUNS),
  question: fc.nat(1),
  who: fc.constantFrom(...PEOPLE),
  pick: fc.nat(29),
});

for (const backend of BACKENDS) {
  describe(`${backend}: invariants`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);

    /** The rewards that the adapter must have in hand for a question, from its events, not its ledger. */
    async function held(q) {
      const sum = async (name) => (await q.events(name)).reduce((total, { reward }) => total + reward, 0n);
      return (await sum("Sponsored")) - (await sum("RewardEarned")) - (await sum("RewardRefunded"));
    }

    async function expectSolvent(questions) {
      const debts = await Promise.all([
        ...questions.map(held),
        ...[...PEOPLE, "creator", "keeper"].map((who) => uma.owed(who)),
      ]);
      expect(await balanceOf(world, uma.address)).to.equal(debts.reduce((a, b) => a + b));
    }

    /** One honest party, with a bond and patience. */
    async function finish(q) {
      for (let round = 0; round < 8; round++) {
        await q.work();
        const { stage } = await q.progress();
        if (stage === "final") return;
        if (stage === "open") await q.propose("no", "keeper");
        await world.chain.warpBy(stage === "disputed" ? 31 * DAY : 2 * HOUR);
      }
      expect.fail("The question never ends.");
    }

    it("holds exactly what it owes, never changes an answer, can always be finished, and ends empty", async () => {
      const rewind = await world.chain.snapshot();
      const plays = fc.array(play, { minLength: 8, maxLength: 14 });
      await check(
        8,
        fc.asyncProperty(fc.noShrink(plays), async (plays) => {
          await rewind();
          const questions = [await uma.open(), await uma.open({ reopenOnDispute: true })];
          const answers = new Map();
          async function expectUnchanged(q) {
            const asked = await q.asked();
            expect(asked).to.deep.equal(answers.get(q) ?? asked);
            if (asked.outcome !== "pending") answers.set(q, asked);
          }

          for (const { moves, question, who, pick } of plays) {
            const q = questions[question];
            for (const [i, move] of moves.split(" ").entries()) {
              await MOVES[move](q, { who, pick: pick + i }).catch((error) => {
                const mayFail = move !== "work" && move !== "resolve";
                if (!mayFail || !(error instanceof InputError || getRevertData(error))) throw error;
              });
            }
            await expectUnchanged(q);
            await expectSolvent(questions);
          }

          for (const q of questions) await finish(q);
          for (const who of PEOPLE) await uma.blacklist(who, false);
          for (const q of questions) {
            await q.vote("yes").catch((error) => expect(error).to.be.instanceOf(InputError));
            await q.expire();
            await expectUnchanged(q);
            expect(await q.events("Resolved")).to.have.length(1);
          }
          await uma.gains(...PEOPLE, "creator", "keeper");
          expect(await balanceOf(world, uma.oracle.address), "left at UMA").to.equal(0n);
        }),
      );
    });
  });
}
