import { foldName } from "./names.js";

/** The keys of a kind of file. */
export interface Keys {
  all: readonly string[];
  /** Those at the top that hold a sentence, in which a sign is likelier to be text than YAML. */
  prose: readonly string[];
  /** Those that hold words of any kind, which a comment must not cut short unnoticed. */
  worded: readonly string[];
}

const ENTRY = /^([\w$][\w -]{0,40}):(?:[ \t\u00a0]+(.*))?$/;
const BLOCK_OR_QUOTED = /^(?:[|>][-+\d]{0,2}(?: +#.*)?|"[^"]*")$/;
const SIGN = /^[^\p{L}\p{N}]/u;

const keyOn = (line: string, keys: readonly string[]): string | undefined => {
  const typed = ENTRY.exec(line)?.[1];
  return typed && keys.find((key) => foldName(key) === foldName(typed));
};

/**
 * Puts quotes around a sentence that YAML does not take for text, such as `[Draft] It rains` or `#1 in May`. No line
 * moves. `isText` says whether YAML reads a key and its value as they stand.
 */
export function quoteProse(text: string, { prose }: Keys, isText: (entry: string) => boolean): string {
  const lines = text.split("\n");
  for (const key of prose) {
    const start = lines.findIndex((line) => keyOn(line, [key]));
    const [, typed, written] = ENTRY.exec(lines[start] ?? "") ?? [];
    const value = written?.trim();
    if (!value || BLOCK_OR_QUOTED.test(value)) continue;
    let end = start + 1;
    while (/^[ \t]+\S/.test(lines[end] ?? "")) end++;
    const wrapped = lines.slice(start + 1, end);
    // Lines below a plain sentence could be keys that are indented by mistake.
    if (wrapped.length > 0 && (!SIGN.test(value) || wrapped.some((line) => ENTRY.test(line.trim())))) continue;
    if (isText(lines.slice(start, end).join("\n"))) continue;
    const escaped = [value, ...wrapped].join("\n").replace(/["\\]/g, "\\$&");
    `${typed}: "${escaped}"`.split("\n").forEach((line, i) => (lines[start + i] = line));
  }
  return lines.join("\n");
}

/** The key of prose that a line comes under, if it does. Lines count from 1. */
export function proseKeyAt(text: string, line: number, { all, prose }: Keys): string | undefined {
  const lines = text.split("\n");
  // A pasted line may open with "Sources:", and the real key then comes further down.
  const below = new Set(lines.slice(line).map((each) => keyOn(each, all)));
  const isKey = (key?: string): boolean => key !== undefined && (prose.includes(key) || !below.has(key));
  const keyed = lines.slice(0, line).findLast((each) => isKey(keyOn(each.trimStart(), all)));
  return keyOn(keyed ?? "", prose);
}

export const blockAdvice = (key: string): string =>
  `Write "${key}: |" on a line of its own, and below it the text, with every line indented by two spaces.`;
