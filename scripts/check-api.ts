// Holds the built package to its reports in api/, and its exports to having doc comments. --write rewrites the reports.
import { parseArgs } from "node:util";
import ts from "typescript";
import { exportedNames, missingComments } from "./api/comments.js";
import { entries } from "./api/entries.js";
import { checkReports } from "./api/reports.js";

const { values } = parseArgs({ options: { write: { type: "boolean", default: false } } });
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
// A report of the ABIs or their bindings would be too long to read. `test/release/` holds the ABIs.
const handWritten = entries.filter(({ file }) => !/[\\/]dist[\\/]generated[\\/]/.test(file));

const problems = [
  ...missingComments(
    program,
    entries.filter(({ name }) => !name.endsWith("/typechain")),
  ),
  ...checkReports(handWritten, exportedNames(program, entries), values.write),
];
if (problems.length > 0) {
  console.error(problems.join("\n"));
  process.exitCode = 1;
}
