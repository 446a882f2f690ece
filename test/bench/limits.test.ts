import { expect } from "chai";
import { CEILINGS, regressions } from "../../bench/limits.js";

describe("the gas check", () => {
  const ceilings = Object.entries(CEILINGS).map(([name, gas]) => ({ name, gas }));
  const committed = { ...Object.fromEntries(ceilings.map(({ name, gas }) => [name, Number(gas)])), other: 100_000 };

  it("allows 2% of growth, and no more", () => {
    expect(regressions([...ceilings, { name: "other", gas: 102_000n }], committed)).to.be.empty;
    expect(regressions([...ceilings, { name: "other", gas: 102_001n }], committed).join()).to.include("other grew");
  });

  it("allows no growth past a ceiling", () => {
    const rows = [...ceilings, { name: "other", gas: 1n }].map((row) => ({ ...row, gas: row.gas + 1n }));
    expect(regressions(rows, committed)).to.have.length(ceilings.length);
  });

  it("notices a figure that has gone, and one that is new", () => {
    expect(regressions([...ceilings, { name: "new", gas: 1n }], committed)).to.deep.equal([
      "other was not measured.",
      "new has no committed figure.",
    ]);
  });
});
