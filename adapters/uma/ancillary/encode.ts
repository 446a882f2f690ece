import { InputError } from "../../../core/errors.js";
import { printable } from "../../../core/printable.js";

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
export const quotable = (text: string): string =>
  printable(text.replace(LONE_SURROGATE, "\ufffd").replace(/\r\n?|[\v\f\x85\u2028\u2029]/g, "\n"))
    .replaceAll("\t", " ")
    .replaceAll('"', "'");

/** Writes `key:value` pairs, in order, such that no value can add or change a key. Values pass through `quotable`. */
export function encodeAncillary(fields: Readonly<Record<string, string>>): string {
  const pairs = Object.entries(fields).map(([key, value]) => {
    if (!KEY.test(key)) {
      throw new InputError(
        `${JSON.stringify(key)} cannot be a key. Use a letter, then letters, digits or underscores.`,
      );
    }
    const text = quotable(value);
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
