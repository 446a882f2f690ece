import { Connection, type ConnectionOptions } from "../../../core/rpc/connection.js";
import type { Problem } from "../../../sdk/files/problems.js";
import type { QuestionFile } from "../../../sdk/files/question.js";
import { chainWarnings } from "../../../sdk/market/proposal-checks.js";

/** The warnings about a file that only the chain can give, each with its line. */
export async function readChainWarnings(options: ConnectionOptions, file: QuestionFile): Promise<Problem[]> {
  const context = await new Connection(options, []).context();
  return (await chainWarnings(context, file.question)).map(file.locate);
}
