import { expect } from "chai";
import { fromRlp, keccak256, numberToHex, toRlp, zeroAddress, zeroHash } from "viem";
import { encodeHeader } from "../../../adapters/nest/headers.js";
import { nest } from "../../../adapters/nest/index.js";
import { DAY } from "../../../core/question.js";
import { nestAdapterAbi } from "../../../generated/abis.js";
import { localNest } from "../../../adapters/nest/local.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { e18, useAnvilWorld, useWorld } from "../../support/world.js";
import { Asking, PENDING, prepared, UNANSWERED, watchedClient } from "../kit/prices/support.js";
import { headerOf, mine, proofFrom, proofOf } from "./support.js";

const YES = { outcome: "yes", value: e18(3200) };

/** Two questions about one moment, which three blocks share. The latest block is the first after it. */
async function arrange(world) {
  const time = (await world.chain.now()) + DAY;
  const ask = async (maxAge) => new Asking(world, nest, await prepared(world, nest, { maxAge }), time).ask();
  const [question, other] = [await ask("1h"), await ask("2h")];
  await localNest.publish(world, "ETH/USD", e18(3200));
  await mine(world, 20);
  for (const at of [time, time, time, time + 1]) await world.chain.warpTo(at);
  return { question, other, height: (await world.chain.client.getBlockNumber()) - 1n };
}

const heightOf = ({ world, ref, time }: Asking) =>
  world.chain.client.readContract({
    address: ref.adapter,
    abi: nestAdapterAbi,
    functionName: "heightAt",
    args: [BigInt(time)],
  });

describe("proving a NEST height", () => {
  const world = useWorld();

  it("takes the last of the blocks at the time, and remembers it for other questions", async () => {
    const { question, other, height } = await arrange(world);
    expect(await other.resolve()).to.deep.equal(PENDING);
    expect((await question.progress()).steps[0].action).to.equal("record");
    expect([await question.settle(), await heightOf(question)]).to.deep.equal([YES, height]);
    const [{ action, call }] = (await other.progress()).steps;
    expect([action, call.args[1], await other.settle()]).to.deep.equal(["settle", "0x", YES]);
  });

  it("can be simulated in the first block after the time, which has no hash there yet", async () => {
    const { question } = await arrange(world);
    expect((await world.chain.client.simulateContract((await question.progress()).steps[0].call)).result).to.equal(1);
  });

  it("takes only the true number and time for the running block", async () => {
    const { question, height } = await arrange(world);
    const simulate = async (earlier, field, value) => {
      const later = toRlp(fromRlp(await headerOf(world, height + 1n)).with(field, numberToHex(value)));
      return world.chain.client.simulateContract(question.call(proofOf(await headerOf(world, earlier), later)));
    };
    await expectRevert(simulate(height - 1n, 8, height), "HeaderNotVerified");
    await expectRevert(simulate(height, 11, question.time + 2), "HeaderNotVerified");
  });

  it("refuses headers from before or after the time, apart, altered, or that are none", async () => {
    const { question, height } = await arrange(world);
    await mine(world, 2);
    await expectRevert(question.resolve(await proofFrom(world, height - 1n)), "HeadersMissTheTime");
    await expectRevert(question.resolve(await proofFrom(world, height + 1n)), "HeadersMissTheTime");
    await expectRevert(question.resolve(await proofFrom(world, height - 1n, height + 1n)), "HeadersNotConsecutive");

    const redated = async (number, time) => toRlp(fromRlp(await headerOf(world, number)).with(11, numberToHex(time)));
    const early = proofOf(await headerOf(world, height - 1n), await redated(height, question.time + 1));
    const late = proofOf(await redated(height + 1n, question.time), await headerOf(world, height + 2n));
    for (const proof of [early, late]) await expectRevert(question.resolve(proof), "HeaderNotVerified");
    await expectRevert(question.resolve(proofOf("0xc0", "0xc0")), "FieldNotPresentInBlockHeader");
    await expectRevert(question.resolve(proofOf("0x01", "0x01")), "RLPInvalidEncoding");
    expect(await heightOf(question)).to.equal(0n);
  });

  it("lasts 256 blocks on a chain without EIP-2935, after which the question waits to be closed", async () => {
    const { question, height } = await arrange(world);
    await mine(world, 254);
    const rewind = await world.chain.snapshot();
    expect(await question.settle()).to.deep.equal(YES);
    await rewind();
    await mine(world, 1);
    expect(await question.progress()).to.deep.include({ stage: "open", steps: [], wakeAt: question.deadline });
    await world.chain.warpTo(question.deadline);
    await expectRevert(question.resolve(await proofFrom(world, height)), "HeaderNotVerified");
    expect(await question.settle()).to.deep.equal(UNANSWERED);
  });

  it("sends nothing when an endpoint's header does not hash to its hash, or it lacks a block", async () => {
    const { question } = await arrange(world);
    const altering = (change) =>
      watchedClient(world, async (call) =>
        call.method === "eth_getBlockByNumber"
          ? change(await world.chain.provider.request(call), call.params[0])
          : undefined,
      );
    const wrong = altering((block) => ({ ...block, gasUsed: "0x1" }));
    expect((await failureOf(question.progress(wrong))).message).to.contain("do not hash to");
    const lagging = altering((block) => ({ ...block, timestamp: numberToHex(question.time) }));
    expect((await failureOf(question.progress(lagging))).message).to.contain("no block after");
  });
});

describe("proving a NEST height on anvil", () => {
  const world = useAnvilWorld();

  it("needs no more gas than was estimated in the first block after the time", async () => {
    const { question } = await arrange(world);
    const [{ call }] = (await question.progress()).steps;
    const gas = await world.chain.client.estimateContractGas({
      ...call,
      account: world.chain.accounts.bob,
      blockTag: "latest",
    });
    expect(await question.resolve(call.args[1], { gas })).to.deep.equal(YES);
  });

  it("reaches beyond 256 blocks through EIP-2935, in a logarithmic number of requests", async () => {
    const { question } = await arrange(world);
    await world.chain.node.mine({ blocks: 300, interval: 12 });
    let blocks = 0;
    await question.progress(
      watchedClient(world, ({ method }) => void (blocks += Number(method === "eth_getBlockByNumber"))),
    );
    expect(blocks).to.be.at.most(2 * 9 + 2);
    expect(await question.settle()).to.deep.equal(YES);
  });
});

describe("rebuilding a header", () => {
  const EMPTY_TRIE = "0x56e81f171bcc55a6ff8345e692c0f86e5b48e01b996cadc001622fb5e363b421";
  /** Ethereum's first block. */
  const genesis = {
    hash: "0xd4e56740f876aef8c010b86a40d5f56745a118d0906a34e69aec8c0db1cb8fa3",
    parentHash: zeroHash,
    sha3Uncles: "0x1dcc4de8dec75d7aab85b567b6ccd41ad312451b948a7413f0a142fd40d49347",
    miner: zeroAddress,
    stateRoot: "0xd7f8974fb5ac78d9ac099b9ad5018bedc2ce0a72dad1827a1709da30580f0544",
    transactionsRoot: EMPTY_TRIE,
    receiptsRoot: EMPTY_TRIE,
    logsBloom: `0x${"00".repeat(256)}`,
    difficulty: "0x400000000",
    number: "0x0",
    gasLimit: "0x1388",
    gasUsed: "0x0",
    timestamp: "0x0",
    extraData: "0x11bbe8db4e347b4e8c937c1c8370e4b5ed33adb3db69cbdb7a38e1e50b1b82fa",
    mixHash: zeroHash,
    nonce: "0x0000000000000042",
  };

  const reports = {
    "a real block": {},
    "a short nonce and padded numbers": { nonce: "0x42", gasLimit: "0x001388" },
    "later fields that are null, or that the header lacks": {
      baseFeePerGas: null,
      withdrawalsRoot: EMPTY_TRIE,
      blobGasUsed: "0x0",
    },
    "the signer as the miner, as some of Polygon's endpoints give it": { miner: `0x${"12".repeat(20)}` },
  };
  for (const [what, change] of Object.entries(reports)) {
    it(`works from ${what}`, () => expect(keccak256(encodeHeader({ ...genesis, ...change }))).to.equal(genesis.hash));
  }
});
