import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type Document,
  type YAMLError,
} from "yaml";
import { maskValues, mendLine, unmask, untab } from "./masks.js";
import { foldName } from "./names.js";
import { FileError, unreadable } from "./problems.js";
import { blockAdvice, proseKeyAt, quoteProse, type Keys } from "./prose.js";

/** Roomy, since each colon in an unquoted sentence counts as a level until it is mended. */
export const MAX_DEPTH = 64;
const MAX_TOKENS = 200_000;

export interface Syntax {
  document: Document.Parsed;
  lineAt(offset: number): number;
  /** What the offsets count in. */
  source: string;
}

const ADVICE: Partial<Record<YAMLError["code"], string>> = {
  BAD_INDENT: "Line up the keys that belong together, and close each [ and {.",
  BLOCK_AS_IMPLICIT_KEY: "Line up the keys that belong together, and put text that holds a colon in quotes.",
  MULTILINE_IMPLICIT_KEY: "Write each setting as key: value, and indent text that goes on to another line.",
  MISSING_CHAR: "Write each setting as key: value, and close each quote and bracket.",
  BAD_DQ_ESCAPE: "Double the backslash, or use single quotes.",
};

/** The limits are applied token by token, since the later stages recurse. */
function parse(source: string, file: string): Syntax {
  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let count = 0;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH) {
      throw unreadable(file, lineAt(parser.offset), "It is nested too deeply.", "Check its brackets and indentation.");
    }
    if (++count > MAX_TOKENS) throw unreadable(file, 1, "It holds too many values.", "Is it the right file?");
  }
  tokens.push(...parser.end());

  // The failsafe schema leaves every scalar as text, so no number becomes a float and no address a number.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  const documents = [...composer.compose(tokens, true, source.length)];
  const [document = documents[0], second] = documents.filter(
    ({ contents, errors }) => errors.length > 0 || (contents && contents.range[1] > contents.range[0]),
  );
  if (!document) throw unreadable(file, 1, "It is empty.", "Is it the right file?");
  if (second) throw unreadable(file, lineAt(second.range[0]), "A second document starts here.", "Keep one a file.");
  return { document, lineAt, source };
}

function isJson(text: string): boolean {
  if (!/^\s*[{[]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Blanks the fence of a file that was pasted from Markdown, and JSON's comment lines. No line moves. */
function unwrap(text: string): string {
  const bare = /^\s*```/.test(text) ? text.replace(/^```\w* *$/gm, "") : text;
  return /^\s*(?:\{|\/\/)/.test(bare) ? bare.replace(/^[ \t]*\/\/.*/gm, "") : bare;
}

/** Each round of mending can uncover a slip that the one before hid. */
const ROUNDS = 3;

function parseMending(text: string, file: string): Syntax {
  let syntax = parse(isJson(text) ? text : maskValues(text), file);
  for (let round = 0; round < ROUNDS && syntax.document.errors.length > 0; round++) {
    const { document, lineAt, source } = syntax;
    const faulty = new Set(document.errors.flatMap(({ pos }) => pos.map(lineAt)));
    const mended = document.errors.some(({ code }) => code === "TAB_AS_INDENT")
      ? untab(source)
      : source
          .split("\n")
          .map((line, i) => (faulty.has(i + 1) ? mendLine(line) : line))
          .join("\n");
    if (mended === source) break;
    syntax = parse(maskValues(mended), file);
  }
  return syntax;
}

/** Whether it parses, and each of these keys that it has holds some text. */
function holdsText({ document }: Syntax, keys: readonly string[]): boolean {
  if (document.errors.length > 0) return false;
  const names = keys.map(foldName);
  return (isMap(document.contents) ? document.contents.items : []).every(({ key, value }) => {
    if (!isScalar(key) || !names.includes(foldName(String(key.value)))) return true;
    const node = isAlias(value) ? value.resolve(document) : value;
    return isScalar(node) && node.value !== "" && (!node.tag || node.tag.startsWith("tag:"));
  });
}

/** Parses YAML or JSON, bearing with the slips that have one meaning. */
export function parseSyntax(saved: string, file: string, keys: Keys): Syntax {
  const text = unwrap(saved);
  let syntax = parseMending(text, file);
  // Only what would be refused is read again, so a file that YAML can read keeps YAML's meaning.
  if (!holdsText(syntax, keys.prose) && !/^\s*\{/.test(text)) {
    const quoted = quoteProse(text, keys, (entry) => holdsText(parseMending(entry, file), keys.prose));
    if (quoted !== text) syntax = parseMending(quoted, file);
  }

  const { document, lineAt } = syntax;
  // One slip often sets off several complaints about its line.
  const byLine = new Map(document.errors.toReversed().map((error) => [lineAt(error.pos[0]), error]));
  if (byLine.size === 0) return syntax;
  const first = [...byLine.keys()].reduce((a, b) => Math.min(a, b));
  const field = proseKeyAt(text, first, keys);
  if (field && byLine.get(first)?.code !== "BAD_DQ_ESCAPE") {
    const message = "Its lines cannot be told from the keys around them.";
    throw new FileError([{ file, line: first, field, message, fix: blockAdvice(field) }]);
  }
  throw new FileError(
    [...byLine].map(([line, { code, message }]) => ({
      file,
      line,
      field: "",
      message: `This is not valid YAML or JSON: ${unmask(message).slice(0, 120)}.`,
      fix: ADVICE[code] ?? "If a value starts with a quote or a sign, put the whole of it in quotes.",
    })),
  );
}
