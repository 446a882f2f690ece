import type { BackendPlugin } from "../adapters/kit/plugin.js";
import type { Io } from "./io.js";
import type { Output } from "./output.js";

/** The flags that `CommandDefinition.access` adds. */
export interface CommonOptions {
  network?: string;
  deployments?: string;
  rpc?: string[];
  keystore?: string;
  account?: string;
  yes?: boolean;
  maxFee?: string;
  priorityFee?: string;
  wait?: string;
}

/** What a running command is given. `options` are its own flags, in camel case and as typed. */
export interface Cli<options = unknown> {
  io: Io;
  out: Output;
  /** What `--plugin` loaded. */
  backends: readonly BackendPlugin[];
  options: options & CommonOptions;
}

/** 0 done, 1 failed, 2 bad input. */
export type ExitStatus = 0 | 1 | 2;

/** A command's work. It fails by throwing, an `InputError` for bad input, or by returning a status. */
export type Action = (cli: Cli<never>, ...args: never[]) => Promise<ExitStatus | undefined> | Promise<void>;

export interface CommandDefinition {
  /** One word, or a group and a word: `market create`. */
  name: string;
  /** Other names that work, and that help leaves out. */
  aliases?: readonly string[];
  summary: string;
  /** More, for the command's own help. */
  details?: string;
  /** By usage: `<file>`, `[id]`, `<scenario...>`. The action gets them in order. */
  arguments?: Readonly<Record<string, string>>;
  /** By usage: `--once`, `--port <number>`. Every command has `--json` and `--plugin`. */
  options?: Readonly<Record<string, string>>;
  /** `settings` adds `--network`. `read` also adds `--rpc`, and `send` the flags for keys, fees and waiting, and `--yes`. */
  access?: "settings" | "read" | "send";
  /** Command lines, less the program's name. */
  examples: readonly [string, ...string[]];
  run: Action;
}

export const defineCommand = (definition: CommandDefinition): CommandDefinition => definition;

/** Loads an action, a module's default export, only when it runs, so that no command pays for another's imports. */
export const lazy =
  (load: () => Promise<{ default: Action }>): Action =>
  async (cli, ...args) =>
    (await (await load()).default(cli, ...args)) as ExitStatus | undefined;
