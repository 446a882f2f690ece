import type { Operator } from "../../../core/condition.js";
import { parseDecimal, ValueError } from "../../../core/values/index.js";
import { around, NEGATION } from "./sentences.js";

/** A figure in prose, and how the words compare something with it. */
export interface Comparison {
  words: string;
  /** What the figure can mean, with 18 decimals: `3.500` has two readings. */
  values: bigint[];
  unit?: string;
  /** What makes the answer YES, once "not" and "resolves NO if" are allowed for. "Hits" gives no side. */
  operator?: Operator;
  /** Whether any word compares with it. */
  compared: boolean;
}

const MORE = "(?:more|greater|higher|larger|bigger|dearer|more expensive) than|above|over|north of|exceed(?:s|ed|ing)?";
const LESS = "(?:less|fewer|lower|smaller|cheaper) than|below|under|beneath|south of";
const EQUAL = "(?:equal(?:s| to)?|at|reach(?:es)?|meets?|match(?:es)?|hits?|to)";
const FILLER = "(?: (?:the|a|an|its|price|level|value|threshold|mark|strike|target|of|about|US)){0,4}";

/** The first that fits is taken, so "at or above" comes before "above". */
const LEADS = (
  [
    [">=", `>=|=>|≥|at least|minimum(?: of)?|no (?:${LESS})|${EQUAL} or (?:${MORE})|(?:${MORE}) or ${EQUAL}`],
    ["<=", `<=|=<|≤|at most|maximum of|up to|no (?:${MORE})|${EQUAL} or (?:${LESS})|(?:${LESS}) or ${EQUAL}`],
    ["!=", "!=|≠|other than|different from"],
    [">", `>|${MORE}|in excess of|surpass(?:es|ed)?|tops?|beats?`],
    ["<", `<|${LESS}|short of`],
    ["<=", "(?:dips?|dipped|drops?|dropped|falls?|fallen|fell|sinks?|crash(?:es)?|declines?) to|as low as"],
    [">=", "(?:rises?|risen|rose|climbs?|rall(?:y|ies)) to|as high as|between"],
    ["<=", String.raw`between \S{1,30}(?: \S{1,12})? and`],
    ["<", "(?:fails? to|failed to|not|never|n't) (?:reach|attain|meet)(?:es|ed|s)?"],
    ["==", "==?|exactly|equals?|equal to"],
    [undefined, "hits?|reach(?:es|ed)?|touch(?:es|ed)?|cross(?:es|ed)?|breaks?"],
  ] as const
).map(([operator, words]) => ({
  operator,
  pattern: new RegExp(`(?:(?<![a-z])|(?![a-z]))(?:${words})${FILLER} ?$`, "i"),
}));

/** In "above 5 and below 6", the words after the 5 lead to the 6. */
const TRAILS = [
  {
    operator: ">=",
    pattern: /^(?:\+|,? \(?(?:or|and) (?:more|higher|greater|above|over|up|better)\b(?! (?:than )?\W?\d))/i,
  },
  { operator: "<=", pattern: /^,? \(?(?:or|and) (?:less|fewer|lower|below|under)\b(?! (?:than )?\W?\d)/i },
] as const;

const OPPOSITE = { ">": "<=", ">=": "<", "<": ">=", "<=": ">", "==": "!=", "!=": "==" } as const;

const FIGURE = new RegExp(
  String.raw`(?<![\w.,:/-])(?<minus>-)?(?<sign>US\$|[$€£]|(?:USD|EUR|GBP)(?= ?\d))? ?` +
    String.raw`(?<digits>\d{1,3}(?:[ ']\d{3}){1,6}(?:[.,]\d{1,18})?(?!\d)|\d(?:[\d.,]{0,40}\d)?)(?![\d:/])` +
    String.raw`(?<scale>(?:k|mm?|bn?|t| ?(?:k|bn|thousand|million|billion|trillion))\b)?` +
    String.raw`(?: ?(?<unit>[%$€£]|per ?cent\b|(?:US )?dollars?\b|(?!(?:or|and|at|on|by|in|as|to|if|is|for|before|when|then|this|it|the|but|according|per|during|resolves?|mark|level)\b)[a-z°]{1,20}))?`,
  "gi",
);
const SCALES = [/^(?:k|thousand)/i, /^m/i, /^b/i, /^t/i];
const UNITS = [
  ["USD", /^(?:(?:US)?\$|USD[CT]?|(?:US )?dollars?)$/i],
  ["EUR", /^(?:€|euros?)$/i],
  ["GBP", /^£$/],
  ["%", /^per ?cent$/i],
] as const;

/** One name for a unit's several spellings. */
export const unitOf = (name: string): string =>
  UNITS.find(([, pattern]) => pattern.test(name))?.[0] ?? name.toUpperCase();

/** What a word such as `million` multiplies by. */
export const factorOf = (scale: string): bigint =>
  1000n ** BigInt(SCALES.findIndex((pattern) => pattern.test(scale.trim())) + 1);

function valuesOf(digits: string, scale = ""): bigint[] {
  const thousands = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) ? [digits.replace(/[.,]/, "")] : [];
  return [...thousands, digits].flatMap((reading) => {
    try {
      return parseDecimal(reading) * factorOf(scale);
    } catch (error) {
      if (error instanceof ValueError) return [];
      throw error;
    }
  });
}

const VERDICT =
  /\b(?:YES|Yes|NO|No)\b(?! (?:more|less|fewer|higher|lower|later))|(?<=\b(?:resolves?|to|as) )(?:yes|no)\b(?! (?:more|less))/g;

/** Whether the clause says when the answer is NO: "NO if …", "YES unless …" or "If …, it resolves NO". */
function describesNo(before: string, after: string): boolean {
  const stated = [...before.matchAll(VERDICT)].at(-1);
  const since = before.slice(stated?.index);
  const leads = stated && /^\w+,? (?:only )?(?:if|when|unless|should|in case)\b/i.test(since);
  const verdict = leads ? stated[0] : (after.split(/\b(?:otherwise|else)\b/i)[0]?.match(VERDICT)?.[0] ?? "");
  // In "above 3000 and NO otherwise" the verdict belongs to the other case.
  const applies = leads || /\b(?:if|when|should|unless)\b/i.test(since) || /^,? (?:resolves?|means|pays)\b/.test(after);
  return (applies && /^no$/i.test(verdict)) !== /\bunless\b/i.test(since);
}

const AMOUNT = String.raw`[$€£]?\d[\d.,]{0,20}k?`;
const RANGE = new RegExp(
  String.raw`(?:\b(?:from|range(?: of)?|between) |(?=[$€£])|(?<= )(?=${AMOUNT} ?- ?${AMOUNT} (?:USD|EUR)))` +
    String.raw`(${AMOUNT})(?: [A-Z]{3})? ?(?:-|to) ?(${AMOUNT})(?![\d:-])`,
  "g",
);

/** Each figure in a sentence, with what the words around it say. */
export function comparisonsIn(sentence: string): Comparison[] {
  const spelled = sentence.replace(RANGE, "between $1 and $2").replace(/\bsub-(?=[$€£\d])/gi, "under ");
  return [...spelled.matchAll(FIGURE)].flatMap((match): Comparison[] => {
    const { minus, sign, digits = "", scale, unit: suffix } = match.groups ?? {};
    const { before, after } = around(match);
    const near = before.slice(-80).trimEnd();
    const lead = LEADS.find(({ pattern }) => pattern.test(near));
    const trail = TRAILS.find(({ pattern }) => pattern.test(after));
    const [leadWords = "", trailWords = ""] = [lead?.pattern.exec(near)?.[0], trail?.pattern.exec(after)?.[0]];

    const clause = near
      .slice(0, near.length - leadWords.length)
      .split(/[,;]|\b(?:if|unless|and|but|when|that)\b/i)
      .at(-1);
    const flipped = NEGATION.test(clause ?? "") !== describesNo(before, after);
    const said = trail?.operator ?? lead?.operator;
    const values = valuesOf(digits, scale);
    const unit = sign ?? suffix;
    if (values.length === 0) return [];
    return [
      {
        words: `${leadWords} ${match[0].trim()}${trailWords}`.trim(),
        values: values.map((value) => (minus ? -value : value)),
        unit: unit && unitOf(unit),
        operator: said && flipped ? OPPOSITE[said] : said,
        compared: Boolean(lead ?? trail),
      },
    ];
  });
}
