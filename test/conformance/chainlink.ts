import { chainlink } from "../../adapters/chainlink/index.js";
import { LATE_ROUND_WAIT } from "../../adapters/chainlink/proof.js";
import { DAY } from "../../core/question.js";
import { localChainlink } from "../../adapters/chainlink/local.js";
import { prepared } from "../adapters/kit/prices/support.js";
import { e18 } from "../support/world.js";
import type { Harness } from "../../testing/harness.js";

export default {
  backend: "chainlink",
  terms: async (world) => chainlink.encode(await prepared(world, chainlink)),

  async badTerms(world) {
    const terms = await prepared(world, chainlink);
    const withLeg = (change) => chainlink.encode({ ...terms, legs: [{ ...terms.legs[0], ...change }] });
    return [
      ["MaxAgeOutOfRange", withLeg({ maxAge: 0 })],
      ["MaxAgeOutOfRange", withLeg({ maxAge: 7 * DAY + 1 })],
      ["NotAChainlinkFeed", withLeg({ feed: world.chain.accounts.bob })],
      ["PhaseNotCurrent", withLeg({ phase: 2 })],
      ["PhaseNotCurrent", chainlink.encode({ ...terms, sequencerPhase: 0 })],
      ["WrongDecimals", withLeg({ decimals: 18 })],
      ["LegCountOutOfRange", chainlink.encode({ ...terms, legs: [] })],
      ["BadTermsLength", `${chainlink.encode(terms)}00`],
      ["BadTermsLength", `0x${"00".repeat(32)}`],
    ];
  },

  async arrange(world, { question }, answer) {
    await world.chain.nextBlockAt(question.time - 600);
    await localChainlink.publish(world, "ETH/USD", e18(answer === "yes" ? 3100 : 2900));
    await world.chain.warpTo(question.time + LATE_ROUND_WAIT);
  },

  async disturb(world) {
    await localChainlink.publish(world, "ETH/USD", e18(1000));
    await localChainlink.migrate(world, "ETH/USD");
    await localChainlink.publish(world, "ETH/USD", e18(1000));
    await localChainlink.sequencer(world, "down");
  },

  // The truth is round 1 of the uptime feed and round 2 of the price feed.
  falseProofs: async () => ["0x0000000100000001", "0x0000000100000003", "0x0000000100000000", "0x00000000"],
} satisfies Harness;
