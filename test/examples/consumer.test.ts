import { expect } from "chai";
import { DAY, HOUR } from "../../core/question.js";
import { Consumer } from "../../generated/fixtures.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { handle } from "../valora/market/support.js";
import { useWorld } from "../support/world.js";

describe("examples/Consumer.sol", () => {
  const world = useWorld();

  for (const [backend, answer, yesPercent] of [
    ["uma-v3", "yes", 100n],
    ["uma-v2", "no", 0n],
    ["uma-v2", "ambiguous", 0n],
    ["uma-v3", undefined, 50n],
  ] as const) {
    it(`asks ${backend}, and gives YES ${yesPercent}% once it is ${answer ?? "unanswered"}`, async () => {
      const { chain, network } = world;
      const oracle = createOracleClient({
        publicClient: chain.client,
        walletClient: chain.wallet("proposer"),
        network,
      });
      const time = (await chain.now()) + DAY;
      const text = { title: "It rains in Oslo", description: "Resolves YES if MET Norway reports rain." };
      const { id, adapter, question } = await oracle.tryAsk({ time, text, resolution: { backend } });

      const { read } = handle(world, await chain.deploy(Consumer, [adapter, question]), Consumer.abi);
      expect(await read.id()).to.equal(id);
      await chain.warpTo(time + 1);
      if (answer) await oracle.propose(id, answer);
      expect(await read.result()).to.deep.equal([false, 0n]);

      await chain.warpBy(answer ? 2 * HOUR : 30 * DAY);
      expect((await oracle.resolve(id)).outcome).to.equal(answer ?? "unanswered");
      expect(await read.result()).to.deep.equal([true, yesPercent]);
    });
  }
});
