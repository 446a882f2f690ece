import { defineCommand, lazy } from "../../command.js";

const FILE = { "<file>": "a question file, YAML or JSON" };
const ID = { "<id>": "a question's id, or a claim's" };

export const backends = defineCommand({
  name: "backends",
  summary: "compare the backends: where available, trust, delay, bond, gas",
  access: "settings",
  examples: ["backends", "backends --network polygon --json"],
  run: lazy(() => import("./backends.js")),
});

export const check = defineCommand({
  name: "check",
  summary: "find what is wrong or risky in a question file, and show what voters will read",
  details: "It needs no chain. With --rpc it also tries the question there, and sends nothing.",
  arguments: FILE,
  access: "read",
  examples: ["check question.yaml", "check question.yaml --network polygon --rpc $RPC_URL"],
  run: lazy(() => import("./check.js")),
});

export const questionCommands = [
  defineCommand({
    name: "ask",
    summary: "put a question on chain, with no market",
    details: "Asking again gives the same id and pays nothing twice.",
    arguments: FILE,
    access: "send",
    examples: ["ask question.yaml", "ask question.yaml --network polygon --keystore key.json"],
    run: lazy(() => import("./ask.js")),
  }),
  defineCommand({
    name: "status",
    summary: "show where a question stands, what comes next, and who may do it and when",
    arguments: ID,
    access: "read",
    examples: ["status $ID"],
    run: lazy(() => import("./status.js")),
  }),
  defineCommand({
    name: "propose",
    summary: "post the bond and propose an answer",
    details: "On a fallback list it goes to the source whose turn it is.",
    arguments: { ...ID, "<answer>": "yes, no, ambiguous, a number, or an outcome's name" },
    options: {
      "--evidence <text>": "logged beside the proposal; voters are not shown it",
      "--payee <address>": "who gets the bond back, and the reward (default: the sender)",
    },
    access: "send",
    examples: ["propose $ID yes --evidence https://example.org/results"],
    run: lazy(() => import("./propose.js")),
  }),
  defineCommand({
    name: "dispute",
    summary: "post the bond and dispute the live proposal",
    arguments: ID,
    options: { "--proposal <key>": "dispute this proposal and no other; status shows the keys" },
    access: "send",
    examples: ["dispute $ID"],
    run: lazy(() => import("./dispute.js")),
  }),
  defineCommand({
    name: "resolve",
    summary: "do all that is due on a question and needs no bond",
    details: "It builds the proofs and pays the fees. If that does not settle the question, it says what comes next.",
    arguments: ID,
    access: "send",
    examples: ["resolve $ID"],
    run: lazy(() => import("./resolve.js")),
  }),
  defineCommand({
    name: "clarify",
    summary: "add a note to the rules of your question, for good",
    details: "Only its creator can, and only if its file had clarifications: true.",
    arguments: { ...ID, "<text>": "what voters are to heed, up to 2,048 bytes" },
    access: "send",
    examples: ['clarify $ID "A launch counts from lift-off."'],
    run: lazy(() => import("./clarify.js")),
  }),
  defineCommand({
    name: "ctf prepare",
    summary: "ask a question, and prepare a Conditional Tokens condition that pays by its answer",
    details: "The slots are YES and NO, or the outcomes in order. The keeper, or resolve, reports the answer to it.",
    arguments: FILE,
    access: "send",
    examples: ["ctf prepare question.yaml"],
    run: lazy(() => import("./ctf.js")),
  }),
  defineCommand({
    name: "withdraw",
    summary: "take the rewards and refunds that adapters owe you",
    options: { "--to <address>": "who gets them (default: the sender)" },
    access: "send",
    examples: ["withdraw"],
    run: lazy(() => import("./withdraw.js")),
  }),
];
