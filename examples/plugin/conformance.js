// Holds the backend to the adapters' rules. Run it with `npx mocha conformance.js`.
import { conformance, prepareTerms } from "valora-oracles/testing";
import priceBoard from "./plugin.js";

const settings = { feed: "GOLD/USD", condition: ">= 3000 USD", maxAge: "1h" };
const publish = (world, price) => priceBoard.local.publish(world, "GOLD/USD", price * 10n ** 18n);

conformance({
  backend: priceBoard,
  terms: async (world, when) => priceBoard.encode(await prepareTerms(world, priceBoard, settings, when)),
  async badTerms(world, when) {
    const terms = await prepareTerms(world, priceBoard, settings, when);
    return [
      ["MaxAgeOutOfRange", priceBoard.encode({ ...terms, maxAge: 0 })],
      ["UnknownBoardFeed", priceBoard.encode({ ...terms, feedId: 99 })],
    ];
  },
  async arrange(world, { question }, answer) {
    await world.chain.nextBlockAt(question.time - 60);
    await publish(world, answer === "yes" ? 3100n : 2900n);
    await world.chain.warpTo(question.time + 1);
  },
  disturb: (world) => publish(world, 1n),
});
