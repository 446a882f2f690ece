import { expect } from "chai";
import { CEILINGS, oversized, regressions } from "../../bench/limits.js";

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

describe("the bundle check", () => {
  const [status, quotable] = ["bundle/status", "bundle/quotable"];

  it("fails on a page that reaches its ceiling, or that was not measured", () => {
    const sized = (...sizes) => sizes.map((bytes, i) => ({ name: [status, quotable][i], bytes }));
    expect(oversized(sized(199_999, 9_999))).to.be.empty;
    expect(oversized(sized(200_000, 9_999)).join()).to.include(`${status} is 200000 bytes`);
    expect(oversized(sized(1))).to.deep.equal([`${quotable} was not measured.`]);
  });
});
