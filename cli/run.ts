import { CommanderError } from "commander";
import { InputError, ReadBackError, UnconfirmedError } from "../core/errors.js";
import type { CommandDefinition, ExitStatus } from "./command.js";
import { commands } from "./commands/index.js";
import { describeFailure } from "./failure.js";
import type { Io } from "./io.js";
import { Output, style } from "./output.js";
import { dispatch } from "./program.js";

/** Runs one command line, less the program's name. It never throws and never ends the process. */
export async function run(
  argv: readonly string[],
  io: Io,
  definitions: readonly CommandDefinition[] = commands,
): Promise<ExitStatus> {
  const out = new Output(io);
  out.secrets.add(io.env.PRIVATE_KEY?.trim().replace(/^0x/i, "") ?? "");
  out.secrets.add(io.env.PYTH_API_KEY?.trim() ?? "");
  try {
    if (argv.some((word) => /^--(?:private-?key|key|mnemonic|password)(?:=|$)/i.test(word))) {
      throw new InputError("A flag's value shows in process lists and histories. Use PRIVATE_KEY or --keystore.");
    }
    return await dispatch(definitions, argv.length > 0 ? argv : ["--help"], io, out);
  } catch (error) {
    // Commander has already said what it has to.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof ReadBackError) {
      // Whoever sees a failure runs the command again, and would pay twice.
      out.warn(`${error.message} ${describeFailure(error.cause).message}`);
      out.result(error.done);
      return 0;
    }
    if (error instanceof UnconfirmedError) out.result({ unconfirmed: true, hash: error.hash ?? null });
    const { message, status } = describeFailure(error);
    // These hold one problem a line.
    const isList = error instanceof InputError && ("problems" in error || "findings" in error);
    out.note(...(isList ? message.split("\n") : [message]).map((line) => `${style.red("error:")} ${line}`));
    if (io.env.VALORA_DEBUG && error instanceof Error) out.note(error.stack ?? "");
    return out.hasSent ? 1 : status;
  }
}
