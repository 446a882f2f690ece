import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CommandDefinition } from "../../cli/command.js";
import { run } from "../../cli/run.js";

interface CliOptions {
  env?: Record<string, string>;
  /** What the person at the terminal types, one for each prompt. Without it there is no terminal. */
  answers?: string[];
  isTTY?: boolean;
  /** Stands for Ctrl-C. */
  signal?: AbortSignal;
  /** Hears of all output as it is written. */
  onOutput?: (text: string) => void;
  commands?: CommandDefinition[];
}

/** Runs a command line in this process, with an empty environment. `json` is standard output, parsed by line. */
export async function runCli(argv: string[], options: CliOptions = {}) {
  const { env = {}, answers, isTTY = false, signal = new AbortController().signal, onOutput, commands } = options;
  const written = { stdout: "", stderr: "" };
  const stream = (name) => ({ isTTY, write: (text) => ((written[name] += text), onOutput?.(text)) });
  const prompt = answers && (async (question) => ((written.stderr += question), answers.shift() ?? ""));
  const io = { stdout: stream("stdout"), stderr: stream("stderr"), env, prompt, stopSignal: () => signal };
  const status = await run(argv, io, commands);
  return {
    status,
    ...written,
    get json() {
      return written.stdout
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line));
    },
  };
}

/** Returns a function that writes a file into a folder that goes with the suite, and gives its path. */
export function useFiles() {
  let folder: string;
  before(() => void (folder = mkdtempSync(join(tmpdir(), "valora-"))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
