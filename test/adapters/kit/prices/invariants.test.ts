import { expect } from "chai";
import fc from "fast-check";
import { chainlink } from "../../../../adapters/chainlink/index.js";
import { LATE_ROUND_WAIT } from "../../../../adapters/chainlink/proof.js";
import { nest } from "../../../../adapters/nest/index.js";
import { pricehub } from "../../../../adapters/pricehub/index.js";
import { DAY } from "../../../../core/question.js";
import { localOracles } from "../../../../generated/local-oracles.js";
import { check } from "../../../support/property.js";
import { e18, useWorld } from "../../../support/world.js";
import { mine } from "../../nest/support.js";
import { Asking, prepared } from "./support.js";

const WITHIN = 300;
const MAX_AGES = [120, 600];

const who = fc.constantFrom("alice", "bob", "keeper");
const which = fc.nat(MAX_AGES.length - 1);
const publishing = fc.record({ kind: fc.constant("publish"), price: fc.integer({ min: 2998, max: 3002 }) });
const waiting = fc.record({
  kind: fc.constant("wait"),
  seconds: fc.constantFrom(0, 1, 59, 300),
  blocks: fc.constantFrom(1, 10, 20),
});
const resolving = fc.record({
  kind: fc.constant("resolve"),
  who,
  which,
  proof: fc.constantFrom("definition", "definition", "empty", "forged"),
  at: fc.nat(),
  gas: fc.option(fc.bigInt(45_000n, 220_000n), { nil: undefined, freq: 2 }),
  value: fc.constantFrom(0n, 1n, e18(1)),
});
const asking = fc.record({ kind: fc.constant("ask"), who, which });
const moves = (...kinds) => fc.array(fc.oneof(...kinds), { minLength: 2, maxLength: 7 });

/** The price that each backend's rules give, from what was published and when its oracle was first read. */
const RULES = {
  chainlink: ({ prices, time, terms }) => {
    const last = prices.findLast(({ at }) => at <= time);
    return last && last.at >= time - terms.legs[0].maxAge ? last.price : undefined;
  },
  nest: ({ prices, height, terms }) => {
    const last = prices.findLast(({ block }) => block + terms.span <= height);
    return last && last.block + terms.span >= height - terms.maxAge ? last.price : undefined;
  },
  pricehub: ({ prices, time, terms, firstRead }) => {
    const last = prices.findLast(({ block }) => block < firstRead.block);
    const counts = last && last.at >= time - terms.maxAge && (last.at <= time || firstRead.at <= time + WITHIN);
    return counts ? last.price : undefined;
  },
};

for (const definition of [chainlink, nest, pricehub]) {
  describe(`invariants of ${definition.backend}`, () => {
    const world = useWorld();
    const upstream = localOracles.find(({ backends }) => backends.includes(definition.backend))!;
    const latest = async () => {
      const { number, timestamp } = await world.chain.client.getBlock();
      return { block: Number(number), at: Number(timestamp) };
    };

    async function resolve(question: Asking, { who, proof, at, gas, value }) {
      const call = (await question.progress()).steps[0]?.call ?? question.call();
      const honest = call.args[1];
      const digit = 2 + (at % Math.max(honest.length - 2, 1));
      const forged =
        honest === "0x"
          ? "0x00"
          : `${honest.slice(0, digit)}${honest[digit] === "1" ? "2" : "1"}${honest.slice(digit + 1)}`;
      const sent = world.chain.send(who, {
        ...question.call({ definition: honest, empty: "0x", forged }[proof]),
        gas,
        value,
      });
      await (proof === "definition" && !gas ? sent : sent.catch(() => undefined));
    }

    it("gives the rules' answer for ever and holds no ETH, whoever calls, whenever, with any gas or proof", async () => {
      await mine(world, 60);
      const allTerms = await Promise.all(MAX_AGES.map((maxAge) => prepared(world, definition, { maxAge })));
      const fresh = await world.chain.snapshot();
      const outcomes = new Set();
      const before = moves(publishing, publishing, waiting, resolving);
      const after = moves(publishing, waiting, resolving, resolving, asking);

      await check(
        15,
        fc.asyncProperty(
          before,
          fc.constantFrom(0, 60, 121, 601),
          after,
          fc.boolean(),
          async (early, quiet, late, overdue) => {
            await fresh();
            await world.chain.warpBy(DAY);
            const time = (await world.chain.now()) + 3000;
            const questions = [];
            for (const terms of allTerms) questions.push(await new Asking(world, definition, terms, time).ask());
            const prices = [];
            const finals = new Map();
            let firstRead;

            const play = async (move) => {
              const question = questions[move.which];
              if (move.kind === "publish") {
                await upstream.publish(world, "ETH/USD", e18(move.price));
                prices.push({ price: move.price, ...(await latest()) });
              } else if (move.kind === "wait") {
                await world.chain.warpBy(move.seconds);
                await mine(world, move.blocks - 1);
              } else await (move.kind === "ask" ? question.ask() : resolve(question, move));

              for (const each of questions) {
                const answer = await each.answer();
                if (finals.has(each)) expect(answer).to.deep.equal(finals.get(each));
                else if (answer.outcome !== "pending") finals.set(each, answer);
              }
              if (finals.size > 0) firstRead ??= await latest();
              expect(await world.chain.client.getBalance({ address: questions[0].ref.adapter })).to.equal(0n);
            };

            for (const move of early) await play(move);
            if (quiet > 0) {
              await world.chain.nextBlockAt(time - quiet);
              await play({ kind: "publish", price: 2999 + (early.length % 3) });
            }
            await world.chain.warpTo(time);
            const { block: height } = await latest();
            expect(finals.size).to.equal(0);
            await world.chain.warpTo(time + 1);
            for (const move of late) await play(move);
            if (overdue) await world.chain.warpTo(questions[0].deadline);
            else if (definition === chainlink) await world.chain.warpBy(LATE_ROUND_WAIT);
            for (const which of questions.keys())
              await play({ kind: "resolve", who: "keeper", which, proof: "definition", at: 0 });

            for (const [i, question] of questions.entries()) {
              const price = RULES[definition.backend]({ prices, time, height, firstRead, terms: allTerms[i] });
              const outcome = price === undefined ? "unanswered" : price >= 3000 ? "yes" : "no";
              expect(finals.get(question)).to.deep.equal({ outcome, value: e18(price ?? 0) });
              outcomes.add(outcome);
            }
          },
        ),
      );
      expect([...outcomes]).to.have.members(["yes", "no", "unanswered"]);
    });
  });
}
