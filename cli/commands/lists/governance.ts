import { defineCommand, lazy } from "../../command.js";

export default [
  defineCommand({
    name: "ancillary decode",
    summary: "Read UMA ancillary data",
    details: "Gives the fields of the data, all as text. Prose and bytes that are not pairs come back as they are.",
    arguments: { "<text-or-hex>": "the data as text, or as hex that starts with 0x" },
    examples: [`ancillary decode 'q:"Will it rain?",p1:0,p2:1'`, "ancillary decode 0x70313a302c70323a31 --json"],
    run: lazy(() => import("../ancillary.js")),
  }),
];
