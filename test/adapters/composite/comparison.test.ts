import { expect } from "chai";
import fc from "fast-check";
import { comparison } from "../../../adapters/composite/index.js";
import { encodeComparison, encodeFallback } from "../../../adapters/composite/terms.js";
import { readAnswer } from "../../../adapters/kit/answer.js";
import { MAX_VALUE, MIN_VALUE, OPERATORS } from "../../../core/condition.js";
import { DAY, OUTCOMES, refOf } from "../../../core/question.js";
import { comparisonAdapterAbi } from "../../../generated/abis.js";
import { MockAdapter } from "../../../generated/artifacts.js";
import { usePeople } from "../../support/kinds.js";
import { check } from "../../support/property.js";
import { failureOf } from "../../support/reverts.js";
import { contextOf, useWorld } from "../../support/world.js";
import { handle } from "../../valora/market/support.js";

describe("ComparisonAdapter", () => {
  const world = useWorld();
  const p = usePeople(world);
  const at = (name) => handle(world, world.network.contracts[name].address, comparisonAdapterAbi);
  const mockIn = async () => handle(world, await world.chain.deploy(MockAdapter), MockAdapter.abi);
  const childOf = ({ address }, time) =>
    refOf(world.network.chainId, address, { time, deadline: p.time + 9 * DAY, terms: "0x" });

  it("judges any numbers as arithmetic does, in whichever order they come, and as its definition foresees", async () => {
    const mock = await mockIn();
    const rewind = await world.chain.snapshot();
    const number = fc.oneof(fc.bigInt(-2n, 2n), fc.constantFrom(MIN_VALUE, MAX_VALUE));
    const answer = fc.record({
      outcome: fc.constantFrom("yes", "no", "yes", "no", "ambiguous", "unanswered"),
      value: number,
    });
    const upTo2 = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
    const conditions = upTo2(fc.record({ operator: fc.constantFrom(...OPERATORS), threshold: number }));
    const TESTS = {
      ">": (a, b) => a > b,
      ">=": (a, b) => a >= b,
      "<": (a, b) => a < b,
      "<=": (a, b) => a <= b,
      "==": (a, b) => a === b,
      "!=": (a, b) => a !== b,
    };

    const property = fc.asyncProperty(
      upTo2(answer),
      conditions,
      fc.boolean(),
      async (answers, conditions, backwards) => {
        await rewind();
        const children = answers.map((_, i) => childOf(mock, p.time - i * DAY));
        const question = { ...children[0].question, terms: encodeComparison({ children, priors: [], conditions }) };
        const ref = refOf(world.network.chainId, at("ComparisonAdapter").address, question);
        await at("ComparisonAdapter").send("bob", "ask", question);
        await world.chain.warpTo(p.time + 1);
        for (const i of backwards ? [...answers.keys()].reverse() : answers.keys()) {
          await mock.send(
            "bob",
            "setAnswerWithValue",
            children[i].id,
            OUTCOMES.indexOf(answers[i].outcome),
            answers[i].value,
          );
          const { steps } = await comparison.progress(
            await contextOf(world),
            await readAnswer(world.chain.client, ref),
          );
          const before = await readAnswer(world.chain.client, ref);
          await at("ComparisonAdapter").send("bob", "resolve", question, "0x");
          expect(steps.length === 1).to.equal((await readAnswer(world.chain.client, ref)).outcome !== before.outcome);
        }

        const moved = answers[0].value - (answers[1]?.value ?? 0n);
        const failure = ["unanswered", "ambiguous"].find((outcome) => answers.some((each) => each.outcome === outcome));
        const holds = conditions.every(({ operator, threshold }) => TESTS[operator](moved, threshold));
        const wanted = failure ? { outcome: failure } : { outcome: holds ? "yes" : "no", value: answers[0].value };
        expect(await readAnswer(world.chain.client, ref)).to.include(wanted);
      },
    );
    await check(60, property);
  });

  it("gives no early answer to a question that asked for none, though its child has one", async () => {
    const [one, other] = [await mockIn(), await mockIn()];
    const children = [childOf(one, p.time), childOf(other, p.time)];
    const conditions = [{ operator: ">", threshold: 0n }] as const;
    const parents = {
      FallbackAdapter: encodeFallback({ children, priors: [] }),
      ComparisonAdapter: encodeComparison({ children: [children[0]], priors: [], conditions }),
    };
    await one.send("bob", "ask", children[0].question);
    await one.send("bob", "setAnswer", children[0].id, 1);
    for (const [name, terms] of Object.entries(parents)) {
      const question = { ...children[0].question, terms };
      await at(name).send("bob", "ask", question);
      expect((await at(name).send("bob", "resolve", question, "0x")).logs).to.be.empty;
    }
  });

  it("refuses a start that has passed only where the price is gone", async () => {
    const startsAt = await world.chain.now();
    await world.chain.warpBy(60);
    const ask = (backend) => p.ask({ startsAt, resolution: { backend, feed: "ETH/USD", condition: "> start" } });
    expect((await failureOf(ask("pricehub"))).message).to.match(
      /startsAt: .* has passed, and pricehub cannot prove a past price/,
    );
    expect((await ask("chainlink")).backend).to.equal("comparison");
  });
});
