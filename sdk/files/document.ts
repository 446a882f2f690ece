import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import type { Finding } from "../../core/errors.js";
import { quote } from "../../core/values/index.js";
import { decodeText } from "./encoding.js";
import { unmask, unquote } from "./masks.js";
import { foldName } from "./names.js";
import { FileError, unreadable, type Problem } from "./problems.js";
import type { Keys } from "./prose.js";
import { MAX_DEPTH, parseSyntax } from "./syntax.js";

/** Every scalar is text, trimmed. A `null` is undefined. */
export type Data = string | undefined | Data[] | { [key: string]: Data };

export const isRecord = (data: Data): data is Record<string, Data> => typeof data === "object" && !Array.isArray(data);

export interface Document {
  value: Data;
  warnings: Problem[];
  /** Gives a finding its file and line. Its field is a path such as `steps.2.at`; a missing one gets its parent's. */
  locate(finding: Finding): Problem;
}

/** What aliases may add up to, in values and characters. Honest files use a few. */
const MAX_ALIASES = 1000;
const MAX_WEIGHT = 2_000_000;
const VALUE_WEIGHT = 10;

/** On the value's line, or indented below it. */
const COMMENT = /^([ \t]+|[ \t]*\n\s*[ \t])(#.*)/;

/** As `readDocument`, but it hands back repeated keys and the like, to be reported along with the reader's own. */
export function scanDocument(
  bytes: Uint8Array,
  file: string,
  known: readonly string[],
  textKeys: Omit<Keys, "all"> = { prose: [], worded: [] },
): Document & { problems: Problem[] } {
  const keys = { ...textKeys, all: known };
  const { text, warnings } = decodeText(bytes, file);
  const { document, lineAt, source } = parseSyntax(text, file, keys);
  const spellings = new Map(keys.all.map((key) => [foldName(key), key]));
  const anchors = new Map<string, ParsedNode>();
  const unusedAnchors = new Map<string, Problem>();
  const lines = new Map<string, number>();
  const problems: Problem[] = [];
  let [aliases, weight] = [0, 0];

  function readScalar(node: Scalar.Parsed, field: string): string | undefined {
    const value = unmask(String(node.value ?? "")).trim();
    weight += value.length;
    if (value) noteComment(node, value, field);
    if (node.type !== "PLAIN") return value;
    return /^(?:null|Null|NULL|~)$/.test(value) ? undefined : unquote(value);
  }

  /** Reports a comment that may have been meant as the rest of the value. */
  function noteComment({ type, range: [, end] }: Scalar.Parsed, value: string, field: string): void {
    const [all = "", gap = "", comment = ""] = COMMENT.exec(source.slice(end, end + 200)) ?? [];
    if (!comment || type?.startsWith("BLOCK")) return;
    const isWorded = keys.worded.includes(field.split(".")[0] ?? "");
    const isPlain = type === "PLAIN";
    const joined = isPlain && /^ #[^\s#]/.test(all);
    const cuts = gap.includes("\n") ? isPlain && keys.prose.includes(field) : isPlain || /^# ?\d/.test(comment);
    if (!joined && !(isWorded && cuts)) return;
    const message = `A # starts a comment, so the value stops after ${quote(value.slice(-30))} and loses ${quote(unmask(comment))}.`;
    const fix = "Put the whole value in quotes, or move the comment above the key.";
    // "#1" is hardly ever a comment, while "#word" often is.
    (joined && /^#\d/.test(comment) ? problems : warnings).push({ file, line: lineAt(end), field, message, fix });
  }

  function readMap(node: YAMLMap.Parsed, path: readonly string[]): Record<string, Data> {
    const seen = new Map<string, number>();
    const entries: [string, Data][] = [];
    for (const pair of node.items) {
      const line = lineAt(pair.key.range[0]);
      if (!isScalar(pair.key)) throw unreadable(file, line, "A key here is not a word.", "Write key: value.");
      const typed = unquote(unmask(String(pair.key.value ?? "")).trim());
      const key = spellings.get(foldName(typed)) ?? typed.slice(0, 80);
      const field = [...path, key].join(".");
      const first = seen.get(foldName(key));
      if (first === undefined) {
        seen.set(foldName(key), line);
        lines.set(field, line);
        entries.push([key, pair.value ? read(pair.value, [...path, key]) : ""]);
      } else {
        problems.push({ file, line, field, message: `The key is repeated from line ${first}.`, fix: "Keep one." });
      }
    }
    return Object.fromEntries(entries);
  }

  function read(node: ParsedNode, path: readonly string[]): Data {
    const field = path.join(".");
    const line = lineAt(node.range[0]);
    if (!lines.has(field)) lines.set(field, line);
    weight += VALUE_WEIGHT;
    if (aliases > 0 && (aliases > MAX_ALIASES || weight > MAX_WEIGHT || path.length > MAX_DEPTH)) {
      throw unreadable(file, line, "Its aliases expand too far.", "Write the values out.");
    }
    if (isAlias(node)) {
      aliases++;
      const target = anchors.get(node.source);
      unusedAnchors.delete(node.source);
      if (target) return read(target, path);
      throw unreadable(file, line, "A * starts an alias, and this one has no anchor.", "Put the value in quotes.");
    }
    if (node.anchor && isScalar(node) && anchors.get(node.anchor) !== node) {
      const message = `A & starts a YAML anchor, so the value loses ${quote(`&${unmask(node.anchor)}`)}.`;
      unusedAnchors.set(node.anchor, { file, line, field, message, fix: "Put the whole value in quotes." });
    }
    if (node.anchor) anchors.set(node.anchor, node);
    if (node.tag && node.tag !== "tag:yaml.org,2002:str") {
      throw unreadable(file, line, "A ! starts a YAML tag, and tags are not read.", "Put the value in quotes.");
    }
    if (isSeq(node)) return node.items.map((item, i) => read(item, [...path, `${i}`]));
    return isMap(node) ? readMap(node, path) : readScalar(node, field);
  }

  function locate(finding: Finding): Problem {
    const path = finding.field.split(".");
    while (path.length > 0 && !lines.has(path.join("."))) path.pop();
    return { file, line: lines.get(path.join(".")) ?? 1, ...finding };
  }

  const value = document.contents ? read(document.contents, []) : undefined;
  return { value, warnings: [...warnings, ...unusedAnchors.values()], problems, locate };
}

/**
 * Reads YAML or JSON as people save and type it, and throws a `FileError` if it cannot. A key that matches one of
 * `keys` but for letter case, spaces, `_` and `-` gets that spelling; any other stays as typed.
 */
export function readDocument(bytes: Uint8Array, fileName: string, keys: readonly string[] = []): Document {
  const { problems, ...document } = scanDocument(bytes, fileName, keys);
  if (problems.length > 0) throw new FileError(problems);
  return document;
}
