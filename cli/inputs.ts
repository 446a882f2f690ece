import type { Hex } from "viem";
import { InputError, SettingsError } from "../core/errors.js";
import type { NetworkSettings } from "../core/networks/network.js";
import { quote } from "../core/values/index.js";
import { FileError, formatProblem } from "../sdk/files/problems.js";
import type { QuestionFile } from "../sdk/files/question.js";
import { loadQuestionFile } from "../sdk/node/files.js";
import type { Cli } from "./command.js";
import { fileKindRows } from "./kinds.js";

export function parseId(text: string): Hex {
  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1];
  if (digits) return `0x${digits.toLowerCase()}`;
  throw new InputError(`${quote(text)} is not an id, which is 0x and 64 hexadecimal digits.`);
}

/** Reads a question file, and shows its warnings. */
export async function openQuestion({ out }: Cli, path: string, network: NetworkSettings): Promise<QuestionFile> {
  const file = await loadQuestionFile(path, network);
  for (const warning of file.warnings) out.warn(formatProblem(warning));
  return file;
}

/** How a file's question is settled, as rows of the summary before spending. */
export const settlementRows = ({ claim, planned }: QuestionFile): (readonly [string, string])[] => [
  ...fileKindRows(claim),
  ...(claim.quorum ? [["Quorum", `${claim.quorum} of these ${planned.length} must agree`] as const] : []),
  ...planned.map(({ backend, preview }) => [backend, preview.summary] as const),
];

/** Runs `work`, and gives their lines to the faults in a file that only the chain shows. */
export async function locating<result>(file: QuestionFile, work: () => Promise<result>): Promise<result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof SettingsError ? new FileError(error.findings.map(file.locate)) : error;
  }
}
