import { zeroHash } from "viem";
import { STAND_IN } from "../../adapters/pyth/config.js";
import { pyth } from "../../adapters/pyth/index.js";
import { localPyth } from "../../adapters/pyth/local.js";
import { DAY } from "../../core/question.js";
import { StandInHermes } from "../../generated/artifacts.js";
import type { Harness } from "../../testing/harness.js";
import { preparedExactly } from "../adapters/kit/prices/support.js";
import { e18 } from "../support/world.js";

export default {
  backend: "pyth",
  terms: async (world) => pyth.encode(await preparedExactly(world, pyth)),

  async badTerms(world) {
    const terms = await preparedExactly(world, pyth);
    const changed = (change) => pyth.encode({ ...terms, ...change });
    return [
      ["WithinOutOfRange", changed({ within: 0 })],
      ["WithinOutOfRange", changed({ within: DAY + 1 })],
      ["MaxConfidenceOutOfRange", changed({ maxConfidence: 0 })],
      ["MaxConfidenceOutOfRange", changed({ maxConfidence: 1_000_001 })],
      ["NoFeedId", changed({ feedId: zeroHash })],
      ["NotPyth", changed({ pyth: world.chain.accounts.bob })],
      ["NotPyth", changed({ pyth: STAND_IN })],
      ["BadTermsLength", `${changed({})}00`],
    ];
  },

  async arrange(world, { question }, answer) {
    for (const [at, price] of [
      [-1, 1000],
      [0, answer === "yes" ? 3100 : 2900],
      [0, 1000],
      [1, 1000],
    ]) {
      await world.chain.nextBlockAt(question.time + at);
      await localPyth.publish(world, "ETH/USD", e18(price));
    }
  },

  disturb: (world) => localPyth.publish(world, "ETH/USD", e18(1000)),

  // The truth is update 1.
  async falseProofs({ chain }, { question }) {
    const { feedId } = pyth.decode(question.terms);
    const read = { address: STAND_IN, abi: StandInHermes.abi, functionName: "updateAt" } as const;
    return Promise.all([0n, 2n, 3n].map((index) => chain.client.readContract({ ...read, args: [feedId, index] })));
  },
} satisfies Harness;
