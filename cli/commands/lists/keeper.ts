import { defineCommand, lazy } from "../../command.js";

export default [
  defineCommand({
    name: "keeper",
    summary: "do every due step that needs no bond, until stopped",
    details:
      "It never proposes or disputes. By default it spends only on questions that are behind a market or whose " +
      "sources the registry lists. Give it a key that nothing else uses.",
    options: {
      "--once": "run one round and exit",
      "--dry-run": "say what would be sent, and send nothing; needs no key",
      "--markets-only": "serve only questions behind a market",
      "--all": "serve anyone's question, listed or not",
      "--shard <i/n>": "serve one of n parts of the questions, from 1/n to n/n",
      "--gas-per-step <gas>": "the most gas for one step (default: 5000000)",
      "--gas-per-day <gas>": "the most gas in 24 hours (default: 100000000)",
      "--max-fee <gwei>": "the highest price of gas (default: 500)",
      "--value-per-step <coins>": "the most to pay an oracle for one step (default: 0.01)",
      "--value-per-day <coins>": "the most to pay oracles in 24 hours (default: 0.1)",
      "--low-balance <coins>": "warn under this balance (default: the price of 5 million gas)",
      "--interval <duration>": "the pause between rounds (default: half a block, 2s at least)",
      "--cache <folder>": "where to keep its place (default: ~/.cache/valora-oracles)",
      "--no-cache": "keep its place in memory only",
      "--metrics-port <port>": "serve /metrics and /health on 127.0.0.1",
    },
    access: "send",
    examples: [
      "keeper --once",
      "keeper --network polygon --dry-run --once",
      "keeper --network polygon --markets-only --shard 1/2 --metrics-port 9464 --yes --json",
    ],
    run: lazy(() => import("../keeper.js")),
  }),
] as const;
