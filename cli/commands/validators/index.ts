import { defineCommand, lazy } from "../../command.js";

export const validatorCommands = [
  defineCommand({
    name: "stake",
    summary: "bond VLR as a validator, take it out, or claim fees",
    details:
      "With nothing to do, it shows where the account stands. Bond more than the minimum: a validator who is " +
      "slashed below it has no vote until they top up. On the sandbox the treasury signs, since it holds the VLR.",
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
];
