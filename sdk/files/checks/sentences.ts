/** Makes prose easy to match: no links, Markdown or invisible characters, and one kind of space, quote and dash. */
const plain = (text: string): string =>
  text
    .replace(/https?:\/\/[^\s)]*[^\s).,;]|&#x20;|[\p{Cf}*\\`]/gu, "")
    .replace(/[‘’]/g, "'")
    .replace(/["“”_]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[^\S\n]+/g, " ");

/** A sentence ends at its stop, a blank line or an item of a list. Any other line break only wraps it. */
const BREAK = /(?<=[.!?])(?<!\b(?:[A-Z]\.[A-Z]|[apAP]\.[mM]|vs|St)\.)[ \n](?=[A-Z])|\n(?= ?[\n•-])/;

export const sentencesOf = (text: string): string[] =>
  plain(text)
    .split(BREAK)
    .map((sentence) => sentence.replace(/\s+/g, " ").trim())
    .filter(Boolean);

/** How far a check looks to either side of a match. The bound keeps it linear on one endless sentence. */
const REACH = 240;

/** The words before and after a match, within its sentence. */
export function around({ input, index, 0: found }: RegExpExecArray): { before: string; after: string } {
  const end = index + found.length;
  return { before: input.slice(Math.max(0, index - REACH), index), after: input.slice(end, end + REACH) };
}

/** Every match of a global pattern, sentence by sentence. */
export const matchesIn = (text: string, pattern: RegExp): RegExpExecArray[] =>
  sentencesOf(text).flatMap((sentence) => [...sentence.matchAll(pattern)]);

/** Words that mark a sentence as a rule, where others only give background. */
export const RULE =
  /\b(?:yes|resol|settl|if\b|unless|count|qualif|must|deadline|cut-?off|market|question|claim|window|period|consider|eligible)/i;

export const NEGATION = /\b(?:not|never|cannot|no longer|fails? to|failed to)\b|n't\b/i;
