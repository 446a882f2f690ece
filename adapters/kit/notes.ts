// The paragraphs that we add to a claim's description for the people who answer its question.
import type { Address, Hex } from "viem";
import { formatTime } from "../../core/format.js";

/** Where voters are told to look for clarifications. */
export interface Board {
  author: Address;
  address: Address;
  topic: Hex;
}

/** What people are told of the period that counts. */
export function periodNotes({ early, startsAt }: { early?: boolean; startsAt?: number }, time: number): string[] {
  if (!early) return startsAt === undefined ? [] : [`The period in question starts at ${formatTime(startsAt)}.`];
  const from = startsAt === undefined ? "" : `from ${formatTime(startsAt)} `;
  return [
    `The answer is YES if this held at any moment ${from}up to ${formatTime(time)}, even if it no longer does. ` +
      "Before that end, YES is right only if it had happened by the moment that is asked about, and is too early if not.",
  ];
}

/** For an arbitrator, which has no way to say "too early". */
export const EARLY_NOTE = "Before that end, answer NO wherever YES is too early. That leaves the question open.";

export const boardNote = ({ author, address, topic }: Board, chainId: number): string =>
  `Heed the clarifications that ${author} has posted on the contract ${address}, on chain ${chainId}, under the topic ` +
  `${topic}. Its clarificationsOf lists them. One counts only if it was posted before the answer was proposed, and only ` +
  "to explain these rules, never to overturn them.";
