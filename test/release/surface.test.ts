import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import * as abis from "valora-oracles/abis";
import { signaturesOf } from "../../scripts/release/abis.js";
import { readCommands } from "../../scripts/release/commands.js";
import { runCli } from "../support/cli.js";
import { readFrozen, RELEASES } from "./releases.js";

const lost = (before: string[], now: string[]) => before.filter((each) => !now.includes(each));

/** Besides the interfaces, what the manual offers to import or inherit. */
const BASES = [
  "Condition",
  "OracleAdapter",
  "prices/PriceAdapter",
  "bonded/BondedAdapter",
  "bonded/BondedLifeCycle",
  "bonded/BondedTerms",
];

for (const version of RELEASES) {
  describe(`What ${version} offered`, () => {
    const { entries, interfaces, commands } = readFrozen(version, "surface.json");

    it("keeps its entries and Solidity import paths", () => {
      expect(lost(entries, Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports))).to.deep.equal([]);
      const paths = [...interfaces.map((file) => `interfaces/${file}`), ...BASES.map((base) => `adapters/${base}.sol`)];
      expect(paths.filter((path) => !existsSync(`contracts/${path}`))).to.deep.equal([]);
    });

    it("keeps every name that it exported at run time", async () => {
      for (const { entry, values } of readFrozen(version, "declarations.json.br").entries) {
        expect(lost(values, Object.keys(await import(entry))), entry).to.deep.equal([]);
      }
    });

    it("keeps every function, event and error of every ABI", () => {
      const missing = Object.entries(readFrozen(version, "abis.json.br")).flatMap(([name, signatures]) =>
        abis[name] ? lost(signatures, signaturesOf(abis[name])).map((each) => `${name}: ${each}`) : name,
      );
      expect(missing).to.deep.equal([]);
    });

    it("keeps every command, with its arguments and flags", async () => {
      const today = await readCommands(async (words) => (await runCli([...words, "--help"])).stdout);
      expect(lost(Object.keys(commands), Object.keys(today))).to.deep.equal([]);
      for (const [name, before] of Object.entries(commands)) {
        expect(lost(before.flags, today[name].flags), name).to.deep.equal([]);
        expect(today[name].arguments[0], `what ${name} needs`).to.be.at.most(before.arguments[0]);
        expect(today[name].arguments[1], `what ${name} takes`).to.be.at.least(before.arguments[1]);
      }
    });

    it("keeps the short names that help leaves out", async () => {
      for (const name of ["buy", "sell", "redeem"]) {
        expect((await runCli([name, "--help"])).stdout).to.include(`Usage: valora-oracles ${name} `);
      }
    });
  });
}
