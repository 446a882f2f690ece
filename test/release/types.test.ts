import { expect } from "chai";
import { readFrozen, RELEASES } from "./releases.js";
import { brokenTypes } from "./types.js";

/** Made-up promises that today's types do not keep, compiled with the real ones to show that a break is seen. */
const BROKEN = {
  entry: {
    entry: "valora-oracles",
    file: "dist/made-up.d.ts",
    values: ["quotable", "createOracleClient", "gone"],
    classes: [],
    types: ["ProposeOptions"],
  },
  text: `
    export declare function quotable(text: string): number;
    export declare function createOracleClient(options: never): { status(id: string): unknown };
    export declare const gone: 1;
    export interface ProposeOptions { tip?: bigint }`,
};

for (const version of RELEASES) {
  describe(`A program written against the types of ${version}`, () => {
    let real, madeUp;
    before(() => {
      const { entries, files } = readFrozen(version, "declarations.json.br");
      const broken = brokenTypes({
        entries: [...entries, BROKEN.entry],
        files: { ...files, [BROKEN.entry.file]: BROKEN.text },
      });
      madeUp = broken.filter((reason) => reason.includes("made-up"));
      real = broken.filter((reason) => !madeUp.includes(reason));
    });

    it("still compiles", () => {
      expect(real, real.join("\n\n")).to.have.length(0);
    });

    it("would be seen to break by a changed result, a narrower parameter, a lost export or a lost option", () => {
      const names = madeUp.map((reason) => /"\)\.(\w+)/.exec(reason)![1]);
      expect(names).to.deep.equal([...BROKEN.entry.values, ...BROKEN.entry.types]);
    });
  });
}
