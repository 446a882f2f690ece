import { FeedCodec } from "../../adapters/pricehub/feed-codec.js";
import { pricehub } from "../../adapters/pricehub/index.js";
import { DAY, HOUR } from "../../core/question.js";
import { localPriceHub } from "../../adapters/pricehub/local.js";
import { prepared } from "../adapters/kit/prices/support.js";
import { e18 } from "../support/world.js";
import type { Harness } from "../../testing/harness.js";

export default {
  backend: "pricehub",
  terms: async (world) => pricehub.encode(await prepared(world, pricehub)),

  async badTerms(world) {
    const terms = await prepared(world, pricehub);
    const changed = (change) => pricehub.encode({ ...terms, ...change });
    return [
      ["MaxAgeOutOfRange", changed({ maxAge: 0 })],
      ["MaxAgeOutOfRange", changed({ maxAge: 7 * DAY + 1 })],
      ["WithinOutOfRange", changed({ within: 0 })],
      ["WithinOutOfRange", changed({ within: HOUR + 1 })],
      ["ThresholdBeyondHub", changed({ condition: { operator: ">", threshold: -1n } })],
      ["ThresholdBeyondHub", changed({ condition: { operator: ">", threshold: FeedCodec.MAX_PRICE + 1n } })],
      ["NotAPriceHub", changed({ hub: world.chain.accounts.bob })],
      ["UnknownHubFeed", changed({ feedId: "0x00000099" })],
      ["BadTermsLength", `${changed({})}00`],
    ];
  },

  async arrange(world, { question }, answer) {
    await world.chain.nextBlockAt(question.time - 60);
    await localPriceHub.publish(world, "ETH/USD", e18(answer === "yes" ? 3100 : 2900));
    await world.chain.warpTo(question.time + 1);
  },

  // A hub has no history, so only another feed can move without changing the answer.
  disturb: (world) => localPriceHub.publish(world, "BTC/USD", e18(1000)),
  falseProofs: async () => [FeedCodec.pack({ price: e18(1000), aggregatedTs: 1, onchainTs: 1 })],
} satisfies Harness;
