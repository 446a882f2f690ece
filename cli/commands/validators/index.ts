import { defineCommand, lazy } from "../../command.js";

const ID = { "<id>": "the question, or a claim that rests on it" };

export const validatorCommands = [
  defineCommand({
    name: "stake",
    summary: "bond VLR as a validator, take it out, or claim fees",
    details:
      "With nothing to do, it shows where the account stands. Bond more than the minimum: a validator who is " +
      "slashed below it for a vote has no other until they top up. On the sandbox the treasury signs, since it holds the VLR.",
    arguments: { "[amount]": "VLR to add to the bond" },
    options: {
      "--withdraw <amount>": "VLR to take out, or all",
      "--claim": "take the fees and dispute bonds that the account is owed",
    },
    access: "send",
    examples: ["stake 2000", "stake", "stake --claim", "stake --withdraw all"],
    run: lazy(() => import("./stake.js")),
  }),
  defineCommand({
    name: "attest",
    summary: "vote on a question as a validator, or relay signed votes",
    details: "A vote is final. A wrong one is slashed, and so is signing both yes and no, even if only one is sent.",
    arguments: { "[id]": "the question, or a claim that rests on it", "[vote]": "yes or no" },
    options: {
      "--source <name>": "where the evidence is published; it must have a trust score",
      "--doi <doi>": "the evidence's DOI",
      "--ipfs <hash>": "the IPFS hash of a copy; give this, a DOI, or both",
      "--excerpt <text>": "the passage that decides the question",
      "--validator <address>": "a Safe that you own, or another contract wallet, to vote as",
      "--cosigned <signature>": "for a Safe, what its other owners got from --sign-only with the same vote",
      "--sign-only": "print the signed attestation for someone else to relay, and send nothing",
      "--relay <file>": "send the attestations in a file: a JSON list, or one a line",
    },
    access: "send",
    examples: [
      'attest ID yes --source "Nature Medicine" --doi DOI --excerpt "The primary endpoint was met."',
      "attest ID no --source FDA --ipfs HASH --sign-only >> votes.jsonl",
      "attest --relay votes.jsonl",
    ],
    run: lazy(() => import("./attest.js")),
  }),
  defineCommand({
    name: "council list",
    summary: "list the questions that wait for a ruling, the most urgent first",
    options: { "--from-block <number>": "only questions asked in this block or later" },
    access: "read",
    examples: ["council list"],
    run: lazy(() => import("./council-list.js")),
  }),
  defineCommand({
    name: "council show",
    summary: "show a validators' question with each vote and its evidence",
    arguments: ID,
    access: "read",
    examples: ["council show ID"],
    run: lazy(() => import("./council-show.js")),
  }),
  defineCommand({
    name: "council rule",
    summary: "decide a question that is before the council",
    details: "A ruling is final. Unanswered declines the question, so that a fallback need not wait.",
    arguments: { ...ID, "<ruling>": "yes, no, ambiguous or unanswered" },
    access: "send",
    examples: ["council rule ID no"],
    run: lazy(() => import("./council-rule.js")),
  }),
  defineCommand({
    name: "council find-fabrication",
    summary: "slash and ban a validator for fabricated evidence",
    details: "If the question is undecided, the council must then rule on it.",
    arguments: { ...ID, "<validator>": "the voter's address", "<finding>": "what is false, for the public record" },
    access: "send",
    examples: ['council find-fabrication ID ADDRESS "The DOI does not exist."'],
    run: lazy(() => import("./council-fabrication.js")),
  }),
];
