import { tidy } from "../../core/values/index.js";

const LONGEST = 64;

/** What `maxAge`, `Max Age` and `max_age` have in common. */
export const foldName = (name: string): string =>
  name.length > LONGEST ? name : tidy(name).toLowerCase().replace(/[ _-]/g, "");

/** `name` as it is spelled among `known`, or as it was given if it is not there. */
export const spelledAsIn = (known: readonly string[], name: string): string =>
  known.find((one) => foldName(one) === foldName(name)) ?? name;

/** The fewest letters to add, drop or change. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, i) => i);
  for (const [i, letter] of [...from].entries()) {
    let left = i + 1;
    const next = [...to].map((other, j) => {
      left = Math.min(left + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (letter === other ? 0 : 1));
      return left;
    });
    row = [i + 1, ...next];
  }
  return row.at(-1) ?? 0;
}

/** The one among `known` that `name` is likely a slip for. */
export function nearestOf(known: readonly string[], name: string): string | undefined {
  if (name.length > LONGEST) return undefined;
  const scored = known.map((one) => ({ one, edits: distance(foldName(name), foldName(one)) }));
  const [best, second] = scored.filter(({ edits }) => edits <= 2).sort((a, b) => a.edits - b.edits);
  return best && best.edits !== second?.edits ? best.one : undefined;
}
