// Whether the text that people answer is a claim's own.
import type { Hex } from "viem";
import { quote } from "../core/values/index.js";
import type { Draft } from "./kit/definition.js";
import { boardNote, EARLY_NOTE, periodNotes } from "./kit/notes.js";
import { quotable } from "./uma/ancillary/encode.js";

/** What a question's text may hold beside the claim's words. */
export interface Additions {
  chainId: number;
  time: number;
  early: boolean;
  /** Paragraphs that the terms call for, between the description and the sources. */
  notes?: readonly string[];
  /** The same, after the sources. */
  closing?: readonly string[];
}

/** Paragraphs in the one form that every backend and release leaves them in: UMA's, with plain spaces. */
export const paragraphsOf = (text: string): string[] =>
  quotable(text)
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, " ").trim())
    .filter(Boolean);

/** Whether we could have written this paragraph, to the letter, for such a question. */
function isOurNote(paragraph: string, { chainId, time, early }: Additions): boolean {
  const start = Date.parse(/(?:from|starts at) (\d{4}-[\d-]{5}T[\d:]{8}Z)/.exec(paragraph)?.[1] ?? "") / 1000;
  const [author, address, topic] = (paragraph.match(/\b0x[\da-f]{40,64}\b/gi) ?? []) as Hex[];
  return [
    ...periodNotes({ early, startsAt: start < time ? start : undefined }, time),
    ...(early ? [EARLY_NOTE] : []),
    ...(author && address && topic ? [boardNote({ author, address, topic }, chainId)] : []),
  ].includes(paragraph);
}

/** Both texts from shortly before they part, since a quotation is cut short. */
function contrast(asked: string, shown: string): string {
  let same = 0;
  while (same < asked.length && asked[same] === shown[same]) same++;
  const from = same > 30 ? asked.lastIndexOf(" ", same - 15) + 1 : 0;
  return `it has ${quote(asked.slice(from))} where the claim has ${quote(shown.slice(from))}`;
}

/** The first way in which a question's text is not the claim's, as a clause. Undefined if it is the claim's. */
export function wordingDifference(
  asked: string,
  { title, description, sources = [] }: NonNullable<Draft["text"]>,
  additions: Additions,
): string | undefined {
  const { notes = [], closing = [] } = additions;
  const named = sources.length > 0 ? [`Sources: ${sources.join("; ")}`] : [];
  const shown = paragraphsOf([title, description, ...notes, ...named, ...closing].join("\n\n"));
  let next = 0;
  for (const paragraph of paragraphsOf(asked)) {
    const wanted = shown[next];
    if (paragraph === wanted) next++;
    else if (!isOurNote(paragraph, additions)) {
      return wanted === undefined ? `it adds ${quote(paragraph)}` : contrast(paragraph, wanted);
    }
  }
  const lacking = shown[next];
  return lacking === undefined ? undefined : `it lacks ${quote(lacking)}`;
}
