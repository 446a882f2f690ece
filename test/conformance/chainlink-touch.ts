import { concat, numberToHex } from "viem";
import { chainlink } from "../../adapters/chainlink/index.js";
import { localChainlink } from "../../adapters/chainlink/local.js";
import { encodeTouch } from "../../adapters/chainlink/terms.js";
import { HOUR } from "../../core/question.js";
import { prepared } from "../adapters/kit/prices/support.js";
import { e18 } from "../support/world.js";
import type { Harness } from "../../testing/harness.js";
import plain from "./chainlink.js";

const ABOVE = { operator: ">=", threshold: e18(3050) };
const termsFor = async (world, change = {}) => ({ ...(await prepared(world, chainlink)), condition: ABOVE, ...change });
const at = (moment, numbers = "0x") => concat([numberToHex(moment, { size: 5 }), numbers as never]);

export default {
  backend: "chainlink-touch",
  terms: async (world, { time }) => encodeTouch(await termsFor(world), time - 25 * HOUR),

  badTerms: async (world, { time }) => [
    ["StartNotBeforeTime", encodeTouch(await termsFor(world), time)],
    ["LegCountOutOfRange", encodeTouch(await termsFor(world, { legs: [] }), time - 1)],
    ["BadTermsLength", chainlink.encode(await termsFor(world))],
  ],

  // The price at the end is below the threshold either way.
  async arrange(world, { question }, answer) {
    for (const [before, price] of [
      [2 * HOUR, answer === "yes" ? 3100 : 3000],
      [600, 2900],
    ]) {
      await world.chain.nextBlockAt(question.time - before);
      await localChainlink.publish(world, "ETH/USD", e18(price));
    }
    await world.chain.warpTo(question.time + 600);
  },

  disturb: plain.disturb,

  falseProofs: async (_world, { question: { time } }) => [
    at(time),
    at(time + 1),
    at(time - 26 * HOUR),
    at(time - 2 * HOUR - 1),
    at(time - 60, "0x0000000100000002"),
    "0x00",
  ],
} satisfies Harness;
