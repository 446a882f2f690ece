import { InputError } from "../errors.js";
import { printableLine } from "../printable.js";

/** A value that cannot be read, or can be read in two ways. */
export class ValueError extends InputError {
  override name = "ValueError";

  constructor(
    readonly problem: string,
    readonly fix: string,
  ) {
    super(`${problem} ${fix}`);
  }
}

/** The user's own text, fit to stand in a message. */
export function quote(text: string): string {
  const line = printableLine(text.slice(0, 400));
  return `"${line.length > 70 ? `${line.slice(0, 69)}…` : line}"`;
}

const LONGEST = 200;

/** Undoes what word processors and keyboards do to a short value: odd spaces and dashes, wide digits, quotes. */
export function tidy(text: string): string {
  const spaced = text
    .replace(/[\u200b-\u200f\u2060\ufeff\u00ad]/g, "")
    .replace(/\s+/g, " ")
    .trim();
  if (spaced.length > LONGEST) {
    throw new ValueError(`${quote(spaced)} is too long for this value.`, `Keep it within ${LONGEST} characters.`);
  }
  // Not NFKC, which would turn 10² into 102.
  return spaced
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/^["'“”„‘’«»](.*)["'“”‘’«»]$/, "$1")
    .trim();
}
