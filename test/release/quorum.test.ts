import { expect } from "chai";
import { createOracleClient, readQuestionFile, SettingsError, ValoraClient } from "valora-oracles";
import { iOracleAdapterAbi } from "valora-oracles/abis";
import { encodeQuorum } from "../../adapters/composite/terms.js";
import { connectionAs } from "../../sandbox/outside.js";
import { useReleaseWorld } from "./world.js";

const FILE = {
  title: "ETH is at 3000 USD or more",
  description: "YES if Reuters says so.",
  sources: ["Reuters"],
  endsAt: "2050-06-30T12:00:00Z",
  resolution: [
    { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD" },
    { backend: "uma-v2" },
    { backend: "uma-v3" },
  ],
  quorum: 2,
};

describe("A quorum that UMA's voters could decide, which 0.1.0 took,", () => {
  const world = useReleaseWorld();
  const read = () => readQuestionFile(Buffer.from(JSON.stringify(FILE)), "question.json", world.network);
  const oracle = () => createOracleClient(connectionAs(world, "creator"));

  it("opens from its file, with a warning", () => {
    const { question, warnings } = read();
    expect([question.quorum, question.resolution.length]).to.deep.equal([2, 3]);
    expect(warnings.map(({ message }) => message).join()).to.include("could reach the quorum of 2 alone");
  });

  it("is refused as a new question or market, before anything is sent", async () => {
    const { question, claim } = read();
    const block = await world.chain.client.getBlockNumber({ cacheTime: 0 });
    const valora = new ValoraClient(connectionAs(world, "creator"));
    for (const send of [() => oracle().ask(question), () => valora.proposeClaim(claim)]) {
      const error = await send().catch((thrown) => thrown);
      expect(error).to.be.instanceOf(SettingsError);
      expect(error.message).to.include("same voters");
    }
    expect(await world.chain.client.getBlockNumber({ cacheTime: 0 })).to.equal(block);
  });

  it("is found again from its file if it was asked", async () => {
    const { question: input } = read();
    const children = [];
    for (const resolution of input.resolution) {
      children.push(await oracle().tryAsk({ ...input, resolution, quorum: undefined }));
    }
    const question = { ...children[0].question, terms: encodeQuorum({ children, priors: [], quorum: 2 }) };
    const { address } = world.network.contracts.QuorumAdapter;
    await world.chain.send("creator", { address, abi: iOracleAdapterAbi, functionName: "ask", args: [question] });

    const asked = await oracle().ask(input);
    expect([asked.question, asked.hashes]).to.deep.equal([question, []]);
    expect((await oracle().status(asked.id)).children).to.have.length(3);
  });
});
