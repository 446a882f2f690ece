import { expect } from "chai";
import hre from "hardhat";
import type { Abi } from "viem";
import { unpackAbi } from "../../core/packed-abi.js";
import * as generated from "../../generated/abis.js";
import { packAbi } from "../../scripts/abis/pack.js";
import { abiName } from "../../scripts/abis/write.js";

const parameter = (type: string, name = "", internalType = type) => ({ internalType, name, type });

describe("packed ABIs", () => {
  it("are the compiler's to the byte, and none is left unpacked", async () => {
    const exported: Record<string, Abi> = generated;
    for (const path of await hre.artifacts.getAllFullyQualifiedNames()) {
      const { abi, contractName, sourceName } = await hre.artifacts.readArtifact(path);
      if (abi.length === 0 || /^(test|examples|bench)\//.test(sourceName)) continue;
      const name = abiName({ contractName });
      expect(JSON.stringify(exported[name]), name).to.equal(JSON.stringify(abi));
      expect(exported[name.replace(/Abi$/, "Errors")] ?? []).to.deep.equal(abi.filter(({ type }) => type === "error"));
      expect(packAbi(abi), name).to.be.a("string");
    }
  });

  it("keep what no contract of ours has yet", () => {
    const inputs = [
      parameter("address", "to", "address payable"),
      parameter("uint128", "$price", "Price"),
      { components: [parameter("uint8[2]", "", "enum A.Side[2]")], ...parameter("tuple[][]", "as", "struct B[][]") },
    ];
    const abi: Abi = [
      { anonymous: true, inputs: [{ indexed: true, ...parameter("bytes32") }], name: "Noted", type: "event" },
      { stateMutability: "payable", type: "fallback" },
      { inputs, name: "error", outputs: [], stateMutability: "pure", type: "function" },
    ];
    expect(unpackAbi(packAbi(abi) ?? "")).to.deep.equal(abi);
  });

  it("are not made where something would be lost", () => {
    for (const input of [parameter("function", "f", "function (uint256) external"), { name: "x", type: "bool" }]) {
      expect(packAbi([{ inputs: [input], name: "Odd", type: "error" }])).to.equal(undefined);
    }
  });
});
