import { readFileSync } from "node:fs";
import { expect } from "chai";
import { network } from "hardhat";
import {
  decodeAbiParameters,
  decodeErrorResult,
  encodeFunctionData,
  parseEther,
  toFunctionSignature,
  zeroAddress,
} from "viem";
import { StandInNest } from "../../../generated/artifacts.js";
import { PriceCaller } from "../../../generated/fixtures.js";
import { LocalChain } from "../../../adapters/kit/local-chain.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";

const { abi } = StandInNest;
const lines = readFileSync(new URL("vectors.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n");
const steps = lines.slice(1).map((line) => JSON.parse(line));

/** The recorded refunds went to these. */
const WRITES_STORAGE = "0x5FC8d32690cc91D4c39d9d3abcBD16989F875707";
const EMPTY_RECEIVE = "0x0165878A594ca255338adfa4d48449f69242Eb8F";
const NO_RECEIVE = "0xCf7Ed3AccA5a467e9e704C703E8D87F634fB0Fc9";
const PAYBACK = "0x000000000000000000000000000000000000bEEF";

function inWords(data) {
  if (data === "0x") return "empty revert data";
  const { errorName, args } = decodeErrorResult({ abi, data });
  return `${errorName}(${errorName === "Panic" ? `0x${args[0].toString(16)}` : args[0]})`;
}

for (const older of [false, true]) {
  describe(`the stand-in for NEST's ${older ? "older" : "newer"} build`, () => {
    let chain: LocalChain;
    let address, caller;

    async function mineTo(block) {
      const blocks = block - Number(await chain.client.getBlockNumber());
      if (blocks > 0) await chain.node.mine({ blocks });
    }

    async function read({ fn, args, caller: from, value }) {
      const item = abi.find((each) => each.type === "function" && toFunctionSignature(each) === fn);
      const data = encodeFunctionData({ abi: [item], args });
      const call = { account: chain.accounts.alice, value: BigInt(value) };
      const forward = { address: caller, abi: PriceCaller.abi, functionName: "forward" } as const;
      try {
        const returned =
          from === "eoa"
            ? (await chain.client.call({ ...call, to: address, data })).data
            : (await chain.client.simulateContract({ ...call, ...forward, args: [address, data, from !== "contract"] }))
                .result;
        return { returns: decodeAbiParameters(item.outputs, returned).flat().map(String) };
      } catch (error) {
        return { reverts: inWords(getRevertData(error)) };
      }
    }

    before(async () => {
      chain = await LocalChain.connect((await network.create()).provider);
      address = await chain.deploy(StandInNest, [older, 20]);
      caller = await chain.deploy(PriceCaller);
      for (const [pairs, fee] of [
        [2, 0],
        [1, 10],
        [1, 0],
      ]) {
        const args = [caller, parseEther("2000"), Array(pairs).fill(zeroAddress), fee] as const;
        await chain.send("deployer", { address, abi, functionName: "open", args });
      }
      await chain.node.setCode({ address: WRITES_STORAGE, bytecode: PriceCaller.deployedBytecode });
      await chain.node.setCode({ address: EMPTY_RECEIVE, bytecode: "0x00" });
      await chain.node.setCode({ address: NO_RECEIVE, bytecode: "0x5f5ffd" });
      await chain.node.setAutomine(false);
    });

    it("gives every result that was recorded from the real contract", async () => {
      const send = (call) => chain.wallet("alice").writeContract({ address, abi, gas: 1_000_000n, ...call });
      const sent = [];
      for (const step of steps) {
        const { returns, reverts, refunded } = (older && step.older) || step;
        const where = `block ${step.block}: ${step.note ?? step.fn}`;
        if (step.kind === "read") {
          await mineTo(step.block);
          const wanted = returns
            ? { returns }
            : { reverts: reverts.replace("function absent in this build", "empty revert data") };
          expect(await read(step), where).to.deep.equal(wanted);
          continue;
        }
        await mineTo(step.block - 1);
        if (step.kind === "tx") {
          sent.push([await send({ functionName: step.fn, args: step.args }), step]);
        } else {
          await send({ functionName: "findPrice", args: [1n, [0n], 150n, PAYBACK], value: BigInt(step.sent) });
          await mineTo(step.block);
          expect(await chain.client.getBalance({ address: PAYBACK }), where).to.equal(BigInt(refunded));
        }
      }
      for (const [hash, { block, succeeded }] of sent) {
        const { blockNumber, status } = await chain.client.getTransactionReceipt({ hash });
        expect([Number(blockNumber), status === "success"]).to.deep.equal([block, succeeded]);
      }
      expect(steps).to.have.length(75);
    });
  });
}
