import { loosePairs, type Pair } from "./pairs.js";

/** What stands before and after the last match of a global pattern. */
function cutAtLast(text: string, marker: RegExp): [before: string, after?: string] {
  const found = [...text.matchAll(marker)].at(-1);
  return found ? [text.slice(0, found.index), text.slice(found.index + found[0].length)] : [text];
}

const tidy = (text: string): string => text.trim().replace(/,$/, "").trimEnd();

/**
 * Polymarket's layout, `q: title: …, description: … market_id: 1 res_data: p1: 0, p2: 1, p3: 0.5. Where …`. Its text is
 * unquoted prose and its commas are optional, so only its own keys divide it. `q` and `res_data` come back whole, and
 * what they hold as fields too.
 */
export function polymarketPairs(text: string): Pair[] | undefined {
  const opening = /^\s*(q\s*:\s*)?(?=title\s*:)/.exec(text);
  if (!opening) return undefined;

  const [beforeData, data] = cutAtLast(text.slice(opening[0].length), /\bres_data\s*:/g);
  const [beforePayouts, payouts] = data === undefined ? cutAtLast(beforeData, /,(?=\s*p1\s*:)/g) : [beforeData];
  const [question, marketId] = cutAtLast(tidy(beforePayouts), /\bmarket_id\s*:(?=\s*\w+$)/g);
  const divider = /,\s*description\s*:/.exec(question) ?? /\bdescription\s*:/.exec(question);
  if (!opening[1] && !divider) return undefined;

  const parts = {
    q: opening[1] && question,
    title: question.slice(question.indexOf(":") + 1, divider?.index),
    description: divider && question.slice(divider.index + divider[0].length),
    market_id: marketId,
    res_data: data,
  };
  const numbers = [...(data ?? "").matchAll(/\b(p\d|earlyExpiration)\s*:\s*(-?\d+(?:\.\d+)?)/g)];
  return [
    ...Object.entries(parts).flatMap(([key, part]) => (typeof part === "string" ? { key, value: tidy(part) } : [])),
    ...numbers.map(([, key = "", value = ""]) => ({ key, value })),
    ...(loosePairs(payouts ?? "") ?? []),
  ];
}

/** The members of a JSON object. All but strings keep their source text, so that no number passes through a float. */
export function jsonPairs(text: string): Pair[] | undefined {
  if (!text.trimStart().startsWith("{")) return undefined;
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }

  const pairs: Pair[] = [];
  let [depth, start] = [0, 0];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g)) {
    if (depth === 1 && key === undefined && token.startsWith('"')) key = JSON.parse(token) as string;
    if (depth === 1 && token === ":") start = index + 1;
    if (depth === 1 && key !== undefined && (token === "," || token === "}")) {
      const source = text.slice(start, index).trim();
      pairs.push({ key, value: source.startsWith('"') ? (JSON.parse(source) as string) : source, quoted: true });
      key = undefined;
    }
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
  }
  return pairs;
}
