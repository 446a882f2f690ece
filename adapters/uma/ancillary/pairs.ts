export interface Pair {
  key: string;
  value: string;
  quoted?: boolean;
}

const SPACE = " \t\r\n";

// UMA takes anything before a colon as a key, a whole sentence too. A bare key here is five words at most.
const KEY = /"([^]*?)"[ \t\r\n]*:|(\w+|[\p{L}\p{N}_$][^\p{C}\s,:?!]{0,63}(?: [^\p{C}\s,:?!]{1,63}){0,4})[ \t\r\n]*:/uy;
// The colon of "see https://…" or of "at 12:30" is prose.
const URL_OR_CLOCK = /(?:[^:]* )?(?:https?|ipfs):\/\/|[^:]* \d\d?:\d\d/y;
const LOOSE_KEY = /\s*([A-Za-z_][\w-]{0,63})\s*:(?!\/\/)/y;
const ESCAPED_STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"(?=[ \t\r]*(?:[,\n]|$))/y;
const REST_OF_LINE = /[^,\n]*/y;
const RUNS_ON = /"[ \t\r]*\n\s*[A-Za-z_][\w-]{0,63}[ \t]*:/;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function skip(characters: string, text: string, index: number): number {
  while (index < text.length && characters.includes(text.charAt(index))) index++;
  return index;
}

function trimmedSlice(text: string, start: number, end: number): string {
  while (end > start && SPACE.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function nextComma(text: string, index: number): number {
  const found = text.indexOf(",", index);
  return found < 0 ? text.length : found;
}

/**
 * For each quote or bracket that could open a value, where that value closes: at the first quote, or balancing bracket,
 * that a comma or the end follows, or with `linesEnd` a line break. One pass from the end finds them all, so openers that never close cost nothing extra.
 */
function closersIn(text: string, linesEnd = false): Map<number, number> {
  const closers = new Map<number, number>();
  const brackets = ["{}", "[]"].map(([open, close]) => ({ open, close, depth: 0, ends: new Map<number, number>() }));
  let quote: number | undefined;
  let endsValue = true;
  for (let index = text.length - 1; index >= 0; index--) {
    const character = text.charAt(index);
    let closer: number | undefined;
    if (character === '"') {
      closer = quote;
      if (endsValue) quote = index;
    }
    for (const kind of brackets) {
      if (character === kind.open) closer = kind.ends.get(--kind.depth);
      if (character !== kind.close) continue;
      if (endsValue) kind.ends.set(kind.depth, index);
      kind.depth++;
    }
    if (closer !== undefined) closers.set(index, closer);
    if (!SPACE.includes(character)) endsValue = character === ",";
    else if (linesEnd && character === "\n") endsValue = true;
  }
  return closers;
}

/** Brackets are part of the value that they protect, and quotes are not. */
function protectedPair(key: string, text: string, open: number, close: number): Pair {
  const quoted = text[open] === '"';
  return { key, value: quoted ? text.slice(open + 1, close) : text.slice(open, close + 1), quoted };
}

/** Reads by UMA's own rules, or gives nothing if the text breaks one. */
export function strictPairs(text: string): Pair[] | undefined {
  const closers = closersIn(text);
  const pairs: Pair[] = [];
  for (let at = skip(`${SPACE},`, text, 0); at < text.length; at = skip(`${SPACE},`, text, at)) {
    const match = matchAt(KEY, text, at);
    const key = match?.[1] ?? match?.[2];
    if (!match || !key || (match[2] && matchAt(URL_OR_CLOCK, text, at))) return undefined;

    const start = skip(SPACE, text, at + match[0].length);
    const close = closers.get(start);
    at = nextComma(text, close ?? start);
    if (close !== undefined) {
      pairs.push(protectedPair(key, text, start, close));
    } else {
      const value = trimmedSlice(text, start, at);
      if (value.includes(":")) return undefined;
      pairs.push({ key, value });
    }
  }
  return pairs.length > 0 ? pairs : undefined;
}

/** Whether UMA's rules have cut a value at an escaped quote, or carried it over a line break into the next pair. */
export const isMisread = ({ value, quoted }: Pair): boolean =>
  quoted === true && ((value.endsWith("\\") && value.includes('\\"')) || RUNS_ON.test(value));

/**
 * Reads pairs as a person would. Values can hold bare commas and colons, and quotes escaped with a backslash. The next
 * pair is a `word:` after a comma, or on the line after the value's first.
 */
export function loosePairs(text: string): Pair[] | undefined {
  const [closers, lineClosers] = [closersIn(text), closersIn(text, true)];
  const pairs: Pair[] = [];
  let match = matchAt(LOOSE_KEY, text, 0);
  while (match?.[1]) {
    const key = match[1];
    const start = skip(SPACE, text, match.index + match[0].length);
    const string = matchAt(ESCAPED_STRING, text, start)?.[0];
    const close = string ? start + string.length - 1 : (text[start] === '"' ? closers : lineClosers).get(start);
    const firstBreak = (close ?? start) + (matchAt(REST_OF_LINE, text, close ?? start)?.[0].length ?? 0);
    let end = firstBreak;
    while (!(match = matchAt(LOOSE_KEY, text, end + 1)) && end < text.length) end = nextComma(text, end + 1);
    const whole = close !== undefined && skip(`${SPACE},`, text, firstBreak) >= end;
    pairs.push(whole ? protectedPair(key, text, start, close) : { key, value: trimmedSlice(text, start, end) });
  }
  return pairs.length > 0 ? pairs : undefined;
}
