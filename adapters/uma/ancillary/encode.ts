import { InputError } from "../../../core/errors.js";
import { printable } from "../../../core/printable.js";
import { defuse } from "./markers.js";

/** What UMA's oracles take, once there is room left for the stamp that they add. */
export const MAX_ANCILLARY_BYTES = 8139;

const KEY = /^[A-Za-z]\w*$/;
const BARE_VALUE = /^[\w.-]+$/;
const LONE_SURROGATE = /\p{Surrogate}/gu;

export const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/**
 * Text that can stand between double quotes in ancillary data, which has no way to escape one. Double quotes become
 * single ones, every line break a line feed, and tabs spaces. What a screen would obey rather than show is dropped.
 */
export const plainText = (text: string): string =>
  printable(text.replace(LONE_SURROGATE, "\ufffd").replace(/\r\n?|[\v\f\x85\u2028\u2029]/g, "\n"))
    .replaceAll("\t", " ")
    .replaceAll('"', "'");

/**
 * Text that the UMA adapters accept as a question. Double quotes become single ones, control characters go, and words
 * that UMA's apps would misread, such as `description:`, are broken with a space.
 */
export const quotable = (text: string): string => defuse(defuse(plainText(text), "request").text, "claim").text;

/**
 * Writes `key:value` pairs, in order, such that no value can add or change a key. A value loses its double quotes and
 * control characters as in `quotable`, and keeps words such as `title:`, which the caller may mean for UMA's apps.
 *
 * @example
 * const data = encodeAncillary({ q: "Will it rain, or not?", p1: "0", p2: "1" });
 */
export function encodeAncillary(fields: Readonly<Record<string, string>>): string {
  const pairs = Object.entries(fields).map(([key, value]) => {
    if (!KEY.test(key)) {
      throw new InputError(
        `${JSON.stringify(key)} cannot be a key. Use a letter, then letters, digits or underscores.`,
      );
    }
    const text = plainText(value);
    if (text.trim() === "") throw new InputError(`The value of ${key} is empty, which UMA's parser refuses.`);
    return BARE_VALUE.test(text) ? `${key}:${text}` : `${key}:"${text}"`;
  });
  const data = pairs.join(",");
  const size = byteLength(data);
  if (size > MAX_ANCILLARY_BYTES) {
    throw new InputError(`The data has ${size} bytes, and UMA takes ${MAX_ANCILLARY_BYTES}. Shorten it.`);
  }
  return data;
}
