import { createRequire } from "node:module";
import {
  configOf,
  definePriceBackend,
  defineReverts,
  feedNamed,
  feedsSchema,
  locatedSchema,
  priceTerms,
  z,
} from "valora-oracles/backend";

const { PriceBoard, PriceBoardAdapter } = createRequire(import.meta.url)("./artifacts.json");

const priceBoard = definePriceBackend({
  backend: "price-board",
  contract: "PriceBoardAdapter",
  profile: { trusts: "the board's owner" },
  config: z.strictObject({ board: locatedSchema, feeds: feedsSchema({ id: z.uint32() }) }),
  terms: priceTerms("Condition condition; address board; uint32 feedId; uint32 maxAge;"),
  pin: (feed, config) => ({ board: config.board.address, feedId: feed.id }),
  source: ({ board, feedId }) => ({ account: board, key: `0x${feedId.toString(16).padStart(64, "0")}` }),
  reverts: defineReverts(PriceBoardAdapter.abi, {
    UnknownBoardFeed: (feedId) => `The board has no price for feed ${feedId}. Check its id in the network's file.`,
  }),

  deploy: (deployer) => deployer.deploy("PriceBoardAdapter", PriceBoardAdapter, []),
  local: {
    config: {
      board: { address: "0x5000000000000000000000000000000000009001", evidence: "local" },
      feeds: { "GOLD/USD": { id: 1, heartbeat: 3600 } },
    },
    install: (chain, network) => chain.deployAt(configOf(network, priceBoard).board.address, PriceBoard),
    async connect(local) {
      for (const name of Object.keys(configOf(local.network, priceBoard).feeds)) await publish(local, name, 10n ** 18n);
    },
    publish,
  },
  example: { question: new URL("question.yaml", import.meta.url), scenario: new URL("scenario.yaml", import.meta.url) },
});

function publish({ chain, network }, name, price) {
  const { board, feeds } = configOf(network, priceBoard);
  const args = [feedNamed("price-board", feeds, name).id, price];
  return chain.send("deployer", { address: board.address, abi: PriceBoard.abi, functionName: "post", args });
}

export default priceBoard;
