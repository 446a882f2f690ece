/**
 * People type things that YAML takes for syntax: `>= 3000` opens a block, `!= 0` is a tag, and a comma or colon ends a
 * value. Before parsing, such characters are swapped for Unicode noncharacters, which YAML takes for letters, and
 * afterwards swapped back. A mask that lands inside quotes or a block therefore changes nothing, and no line moves.
 */
const SYNTAX = ">!,:#[]{}";
const FIRST_MASK = 0xfdd0;
/** Stands before a colon that we have put a space after. */
const SPACED = "\ufdef";

const mask = (text: string): string =>
  text.replace(/[>!,:#[\]{}]/g, (character) => String.fromCharCode(FIRST_MASK + SYNTAX.indexOf(character)));

export const unmask = (text: string): string =>
  text
    .replaceAll(`${SPACED}: `, ":")
    .replace(/[\ufdd0-\ufdef]/g, (character) => SYNTAX.charAt(character.charCodeAt(0) - FIRST_MASK));

const COMPARISON =
  /(?<=:[ \t]{1,40})(?:[>!](?= ?=)|>(?= {0,9}[-+−]?(?:US)?[$€£]?[-+]? ?\.?\d)|>(?= {1,9}[A-Z]{3,5} \d))/g;
const CURLY_QUOTED = /(?<=(?:^|[-:,[{])[ \t]{0,40})[“„‘«][^“„‘«"\n]*?[”“’»](?=[ \t]{0,40}(?:$|[#,:\]}]))/gm;
/** `>2` can also open a block that is indented by two. */
const BLOCK_HEADER = /^( {0,80}(?:- {1,9})?)[^:]{1,80}: +>[-+]?[1-9][-+]? *$/;

function maskComparisons(line: string, index: number, lines: readonly string[]): string {
  const indent = BLOCK_HEADER.exec(line)?.[1]?.length;
  const opensBlock = indent !== undefined && (lines[index + 1] ?? "").search(/\S/) > indent;
  return opensBlock ? line : line.replace(COMPARISON, mask);
}

/** For what YAML would misread with no complaint. */
export const maskValues = (text: string): string =>
  text
    .replace(/^[ \u00a0-]{1,80}(?:[\w]{1,40}:[ \u00a0]{1,40})?|^\w{1,40}:[ \u00a0]{1,40}/gm, (start) =>
      start.replaceAll("\u00a0", " "),
    )
    .replace(CURLY_QUOTED, mask)
    .replace(/(?<=\d),(?=\d)/g, mask)
    .split("\n")
    .map(maskComparisons)
    .join("\n");

/** For a line that YAML has complained of: no space after a key, or a colon in a sentence. */
export const mendLine = (line: string): string =>
  line
    .replace(/^( *(?:- +)?(?:[A-Za-z]\w{0,40}|“\w{1,40}”)):(?=[^\s/])/, `$1${SPACED}: `)
    .replace(/^( *(?:- +)?[\w \ufdef-]{1,40}: +)([^\s"'[{&*|>!#].*)$/, (_, key: string, value: string) =>
      key.concat(value.replace(/:(?=\s|$)/g, mask)),
    );

export const untab = (text: string): string => text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "));

/** Takes off typographic quotes that stand where straight ones would, around the whole of a value. */
export function unquote(text: string): string {
  const inner = /^(?:[“„](.*)[”“]|‘([^‘]*)’|«([^«»]*)»)$/s.exec(text)?.slice(1).join("");
  // In “A” beats “B” the first and last quote are no pair.
  return inner === undefined || /^[^“„]*”/.test(inner) ? text : inner.trim();
}
