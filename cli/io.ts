import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";

export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** All that a command has of the outside world but files and endpoints, so that a test can stand in for it. */
export interface Io {
  stdout: Stream;
  stderr: Stream;
  env: Readonly<Record<string, string | undefined>>;
  /** Asks the person at the terminal. Absent when there is none. */
  prompt?(question: string, options?: { secret?: boolean }): Promise<string>;
  /** For a command that runs until it is stopped: aborts at Ctrl-C or SIGTERM, which then no longer end the process. */
  stopSignal(): AbortSignal;
}

const INTERRUPTED = 130;

async function prompt(question: string, { secret = false } = {}): Promise<string> {
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: secret ? silence : process.stderr, terminal: true });
  lines.once("SIGINT", () => process.exit(INTERRUPTED));
  if (secret) process.stderr.write(question);
  try {
    return await lines.question(question);
  } catch {
    // Ctrl-D: no answer.
    return "";
  } finally {
    lines.close();
    if (secret) process.stderr.write("\n");
  }
}

function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => (controller.signal.aborted ? process.exit(INTERRUPTED) : controller.abort());
  process.on("SIGINT", stop).on("SIGTERM", stop);
  return controller.signal;
}

export function processIo(): Io {
  const { stdin, stdout, stderr, env } = process;
  for (const stream of [stdout, stderr]) {
    // A reader that has gone, such as `head`, must not cut a series of transactions short.
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  return { stdout, stderr, env, stopSignal, prompt: stdin.isTTY && stderr.isTTY ? prompt : undefined };
}
