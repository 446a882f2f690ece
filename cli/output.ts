import { randomUUID } from "node:crypto";
import picocolors from "picocolors";
import stringWidth from "string-width";
import { printable, printableJson, printableLine } from "../core/printable.js";
import type { Io, Stream } from "./io.js";
import { Secrets } from "./secrets.js";

/** Stands for the escape character of our own colours while a line is made printable. No outside text can know it. */
const ESCAPE = randomUUID();
const COLOUR = new RegExp(`${ESCAPE}\\[\\d+m`, "g");
const colours = picocolors.createColors(true);

const paint =
  (name: "bold" | "dim" | "red" | "green" | "yellow" | "cyan") =>
  (text: string): string =>
    colours[name](printable(text)).replaceAll("\x1b", ESCAPE);

/** Marks text for `Output`, which colours it on a terminal only. */
export const style = {
  bold: paint("bold"),
  dim: paint("dim"),
  red: paint("red"),
  green: paint("green"),
  yellow: paint("yellow"),
  cyan: paint("cyan"),
};

const widthOf = (text: string): number => stringWidth(text.replace(COLOUR, ""));

/** Lines of aligned columns. Each cell is kept to one line. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printableLine));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, widthOf(cell))));
  return cells.map((row) =>
    row
      .map((cell, i) => cell + " ".repeat((widths[i] ?? 0) - widthOf(cell)))
      .join("  ")
      .trimEnd(),
  );
}

/** Sets someone else's text off from ours, line by line. */
export const quoted = (text: string, indent = "  "): string[] =>
  text.split("\n").map((line) => `${indent}${style.dim("|")} ${line}`);

/** The only way to the terminal. Whatever passes through loses its escape codes and any secret. */
export class Output {
  readonly secrets = new Secrets();
  /** Whether `--json` was given. */
  json = false;
  /** Whether the command has had a transaction mined. */
  hasSent = false;

  constructor(private readonly io: Io) {}

  /** One result: `record` as a line of JSON with `--json`, and otherwise `lines`. */
  result(record: object, ...lines: string[]): void {
    if (this.json) this.io.stdout.write(`${this.secrets.redact(printableJson(record))}\n`);
    else this.print(...lines);
  }

  /** Lines for people, on standard output. With `--json` they are left out. */
  print(...lines: string[]): void {
    if (!this.json) this.#write(this.io.stdout, lines);
  }

  /** Lines on standard error. */
  note(...lines: string[]): void {
    this.#write(this.io.stderr, lines);
  }

  /** What is going on, on standard error. */
  progress(text: string): void {
    this.note(style.dim(text));
  }

  sent(what: string, { transactionHash, gasUsed }: { transactionHash: string; gasUsed: bigint }): void {
    this.hasSent = true;
    this.progress(`Sent ${what}: ${transactionHash}, ${gasUsed} gas`);
  }

  warn(text: string): void {
    this.note(`${style.yellow("warning:")} ${text}`);
  }

  #write(stream: Stream, lines: readonly string[]): void {
    if (lines.length === 0) return;
    const { NO_COLOR, TERM } = this.io.env;
    const text = this.secrets.redact(printable(`${lines.join("\n")}\n`));
    const coloured = stream.isTTY && !NO_COLOR && TERM !== "dumb";
    stream.write(coloured ? text.replaceAll(ESCAPE, "\x1b") : text.replace(COLOUR, ""));
  }
}
