import { expect } from "chai";
import { readScenarioFile } from "../../sandbox/index.js";
import { e18 } from "../support/world.js";

const read = (text) => readScenarioFile(Buffer.from(text), "s.yaml");

describe("a scenario file", () => {
  it("gives every kind of step, as people type them", () => {
    const scenario = read(`Keeper From: 7 days
steps:
  - { at: -10m, Publish: Chainlink, feed: eth/usd, price: "$3,100.50" }
  - { at: -5m, migrate: ETH/USD }
  - { at: 0s, sequencer: DOWN }
  - { at: +1h, propose: 94.4 }
  - { at: +2h, dispute: true }
  - { at: +3d, vote: too early }
`);
    expect(scenario).to.deep.equal({
      keeperFrom: 604_800,
      steps: [
        { at: -600, publish: "chainlink", feed: "ETH/USD", price: e18("3100.5") },
        { at: -300, migrate: "ETH/USD" },
        { at: 0, sequencer: "down" },
        { at: 3600, propose: e18("94.4") },
        { at: 7200, dispute: true },
        { at: 259_200, vote: "too-early" },
      ],
    });
  });

  it("may have no steps", () => {
    for (const text of ["steps: []", "steps:", "{}"]) expect(read(text)).to.deep.equal({ keeperFrom: 0, steps: [] });
  });

  it("reports every mistake with its line", () => {
    const text = `keeper: 1h
steps:
  - { at: -8d, publish: acme, feed: ETH/USD, price: 1 }
  - { at: 1h, publish: nest, feed: DOGE/USD }
  - { at: 1h, propose: yes, dispute: true }
  - { propose: maybe, bond: 5 }
  - { at: 1h, dispute: false }
`;
    const where = ["1 keeper", "3 steps.0.at", "3 steps.0.publish", "4 steps.1.feed", "4 steps.1.price", "5 steps.2"];
    where.push("6 steps.3.bond", "6 steps.3.at", "6 steps.3.propose", "7 steps.4.dispute");
    expect(() => read(text))
      .to.throw()
      .that.satisfies(({ problems }) =>
        expect(problems.map(({ line, field }) => `${line} ${field}`)).to.deep.equal(where),
      );
  });
});
