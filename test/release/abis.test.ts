import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { deployedBySandbox } from "../../generated/networks.js";
import * as exported from "../../generated/public-abis.js";
import { abiName } from "../../scripts/abis/write.js";
import { readFrozen } from "./releases.js";

describe("valora-oracles/abis", () => {
  it("has each contract that is deployed, and each interface", () => {
    const interfaces = readdirSync("contracts/interfaces").flatMap((file) => /^(I\w+)\.sol$/.exec(file)?.[1] ?? []);
    const names = [...deployedBySandbox, ...interfaces].map((contractName) => abiName({ contractName }));
    expect(names.filter((name) => !(name in exported))).to.deep.equal([]);
  });

  it("marks the released internals as deprecated, and has no others", () => {
    const source = readFileSync("generated/public-abis.ts", "utf8");
    const deprecated = [...source.matchAll(/@deprecated .*\nexport const (\w+)/g)].map(([, name]) => name);
    expect(deprecated).to.include.members(["purseAbi", "marketFundsAbi"]).and.not.include("valoraMarketAbi");
    expect(readFrozen("0.1.0", "abis.json.br")).to.include.keys(deprecated);
    expect(exported).not.to.have.property("oracleConsumerAbi");
  });
});
