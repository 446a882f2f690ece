import { defineCommand, lazy } from "../../command.js";

const CLAIM = { "<claim>": "the claim's id" };
const SIDE = { "<side>": "yes or no" };
const SLIPPAGE = { "--slippage <percent>": "how much worse than the quote the trade may turn out (default: 1)" };

export const marketCommands = [
  defineCommand({
    name: "market create",
    summary: "put a claim on chain with its market, and lock its liquidity",
    details:
      "Trading opens 48 hours later, unless a curator rejects the claim. With outcomes, it makes a claim for each.",
    arguments: { "<file>": "a question file, YAML or JSON" },
    access: "send",
    examples: ["market create question.yaml"],
    run: lazy(() => import("./create.js")),
  }),
  defineCommand({
    name: "market list",
    summary: "list claims with their prices",
    options: {
      "--status <status>": "proposed, rejected, active, ended, disputed or resolved (default: all)",
      "--category <name>": "only claims in this category",
      "--search <words>": "only claims whose text holds all these words",
      "--from-block <number>": "only claims proposed in this block or later",
      "--sort <order>": "newest, volume or endsAt (default: newest)",
    },
    access: "read",
    examples: ["market list --status active --sort volume"],
    run: lazy(() => import("./list.js")),
  }),
  defineCommand({
    name: "market buy",
    aliases: ["buy"],
    summary: "buy YES or NO shares",
    arguments: { ...CLAIM, ...SIDE, "<amount>": "what to spend, in whole tokens and with the fee" },
    options: { ...SLIPPAGE, "--accept-mismatch": "buy even if the claim's words differ from what settles it" },
    access: "send",
    examples: ["market buy $CLAIM yes 100"],
    run: lazy(() => import("./buy.js")),
  }),
  defineCommand({
    name: "market sell",
    aliases: ["sell"],
    summary: "sell shares back to the pool",
    arguments: { ...CLAIM, ...SIDE, "<shares>": "how many, or all" },
    options: SLIPPAGE,
    access: "send",
    examples: ["market sell $CLAIM yes 25.5", "market sell $CLAIM no all"],
    run: lazy(() => import("./sell.js")),
  }),
  defineCommand({
    name: "market redeem",
    aliases: ["redeem"],
    summary: "collect what your shares and your liquidity pay, once a claim is resolved",
    arguments: { ...CLAIM, "[side]": "yes or no, to redeem those shares alone" },
    access: "send",
    examples: ["market redeem $CLAIM"],
    run: lazy(() => import("./redeem.js")),
  }),
];
