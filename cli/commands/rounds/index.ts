import { defineCommand, lazy } from "../../command.js";

const ID = { "<id>": "a question's id, or a claim's" };

export const roundCommands = [
  defineCommand({
    name: "round show",
    summary: "list what is staked on a question of staking, and what its open round needs",
    arguments: ID,
    access: "read",
    examples: ["round show $ID"],
    run: lazy(() => import("./show.js")),
  }),
  defineCommand({
    name: "round fill",
    summary: "stake on an answer in the open round, alone or with others",
    details: "The stake counts only once the stakes on that answer fill the round. No more is taken than they lack.",
    arguments: {
      ...ID,
      "<answer>": "yes, no, ambiguous, a number, or an outcome's name",
      "[amount]": "such as 200 (default: all that the round lacks)",
    },
    access: "send",
    examples: ["round fill $ID no 200", "round fill $ID 441.3"],
    run: lazy(() => import("./fill.js")),
  }),
  defineCommand({
    name: "round leave",
    summary: "take back your stakes whose answer has not filled its round",
    arguments: ID,
    access: "send",
    examples: ["round leave $ID"],
    run: lazy(() => import("./leave.js")),
  }),
];
