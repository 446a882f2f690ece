import { getAddress, isAddress, type Address } from "viem";
import { valueOfChoice } from "../payout.js";
import type { Answer } from "../question.js";
import { checkValue } from "./comparison.js";
import { parseDecimal } from "./decimal.js";
import { quote, tidy, ValueError } from "./typed.js";

export function parseFlag(text: string): boolean {
  const word = tidy(text).toLowerCase();
  if (["true", "yes", "y", "on", "1"].includes(word)) return true;
  if (["false", "no", "n", "off", "0"].includes(word)) return false;
  throw new ValueError(`${quote(text)} is neither true nor false.`, "Write true or false.");
}

/** `yes`, `no`, `ambiguous`, or a number, which gets 18 decimals. */
export function parseAnswer(text: string): Answer {
  const word = tidy(text).toLowerCase();
  if (word === "yes" || word === "no" || word === "ambiguous") return word;
  if (/^[+-]? ?[.,]?\d/.test(word)) return checkValue(parseDecimal(word));
  throw new ValueError(`${quote(text)} is not an answer.`, "Write yes, no, ambiguous, or a number.");
}

/** What two spellings of one outcome's name have in common. */
export const foldOutcome = (name: string): string => tidy(name).normalize("NFKC").toLowerCase();

/** One of the names that people choose from, as the number that stands for it, or `ambiguous`. */
export function parseChoice(text: string, names: readonly string[]): Answer {
  const index = names.findIndex((name) => foldOutcome(name) === foldOutcome(text));
  if (index >= 0) return valueOfChoice(index);
  if (foldOutcome(text) === "ambiguous") return "ambiguous";
  throw new ValueError(`${quote(text)} is not an outcome.`, `Write ${names.map(quote).join(", ")} or ambiguous.`);
}

/** An address in one letter case has no checksum. One in mixed case must match its own. */
export function parseAddress(text: string): Address {
  const digits = /^0x([\da-f]{40})$/i.exec(tidy(text))?.[1];
  if (!digits) throw new ValueError(`${quote(text)} is not an address.`, "Write 0x and 40 hexadecimal digits.");
  if (digits !== digits.toUpperCase() && !isAddress(`0x${digits}`)) {
    throw new ValueError(`The checksum of 0x${digits} is wrong, so it may be mistyped.`, "Copy the address again.");
  }
  return getAddress(`0x${digits.toLowerCase()}`);
}

/** Free text, as typed, but for the space around it and the kind of line ending. */
export function parseText(text: string): string {
  if (/\p{Surrogate}/u.test(text)) {
    throw new ValueError("The text holds half of a Unicode character.", "Type the damaged character again.");
  }
  const trimmed = text.replace(/\r\n?/g, "\n").trim();
  if (!trimmed) throw new ValueError("It is empty.", "Fill it in.");
  return trimmed;
}
