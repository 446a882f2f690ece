import { bytesToHex, getAddress, hexToBytes, isHex, stringToBytes, type Address, type Hex } from "viem";
import { InputError } from "../../../core/errors.js";
import { jsonPairs, polymarketPairs } from "./layouts.js";
import { isMisread, loosePairs, strictPairs, type Pair } from "./pairs.js";

/**
 * How the data was read. Only `pairs` follows UMA's rules. `polymarket` and `loose` are guesses, which the text of a
 * question can mislead, so show them to people and base no payment on them.
 */
type Reading =
  | { format: "pairs" | "json" | "polymarket" | "loose" }
  | { format: "text"; text: string }
  | { format: "bytes"; bytes: Hex };

/** What was read from UMA's ancillary data. */
export type AncillaryData = Reading & {
  /** Values as written, control characters included. The last of a repeated key wins. The object has no prototype. */
  fields: Record<string, string>;
  /** The fields written as contracts write an address. Anyone can type one: only the last is sure to be a contract's. */
  stamps: Record<string, Address>;
};

const MAX_BYTES = 1_000_000;
const ADDRESS = /^[0-9a-f]{40}$/;
const APPENDED = /^([A-Za-z]\w*):([0-9a-f]+)$/;
// eslint-disable-next-line no-control-regex
const NEVER_IN_TEXT = /[\x00-\x06]/;
/** The digits of an address. */
const SURELY_HEX = 40;
const SHORT_TEXT = /^[\P{C}\t\r\n]{3,}$/u;
const COMMA = 0x2c;

/**
 * Reads UMA ancillary data, given as bytes, as hex with or without `0x`, or as text. Data that is not pairs comes back as it is.
 *
 * @example
 * decodeAncillary('q:"Will it rain?",p1:0,p2:1').fields.q; // "Will it rain?"
 */
export function decodeAncillary(data: string | Uint8Array): AncillaryData {
  const bytes = bytesOf(data);
  const whole = textOf(bytes) ?? "";
  const wellFormed = strictPairs(whole);
  const readsBetterLoosely = wellFormed?.some(isMisread) && loosePairs(whole);
  if (wellFormed && !readsBetterLoosely) return assemble({ format: "pairs" }, wellFormed);

  const { body, appended } = splitOffStamps(bytes);
  const text = textOf(body);
  if (text === undefined || NEVER_IN_TEXT.test(text)) {
    return assemble({ format: "bytes", bytes: bytesToHex(body) }, appended);
  }
  const readers = [
    ["json", jsonPairs],
    ["polymarket", polymarketPairs],
    ["loose", loosePairs],
  ] as const;
  for (const [format, read] of readers) {
    const pairs = read(text);
    if (pairs) return assemble({ format }, [...pairs, ...appended]);
  }
  return assemble({ format: "text", text }, appended);
}

function bytesOf(data: string | Uint8Array): Uint8Array {
  let bytes = data;
  if (typeof bytes === "string") {
    const hex = hexIn(bytes.trim());
    if (hex && hex.length % 2 === 1) {
      throw new InputError(`The hex has ${hex.length - 2} digits, an odd number. Check that it was copied whole.`);
    }
    bytes = hex ? hexToBytes(hex) : stringToBytes(bytes);
  }
  if (bytes.length > MAX_BYTES) {
    throw new InputError(`The data is ${bytes.length} bytes, and the most that can be read is ${MAX_BYTES}.`);
  }
  return bytes;
}

/** Digits with no `0x` could be a number or a word, so they are hex only if they are many, or spell a text. */
function hexIn(given: string): Hex | undefined {
  const hex = `0x${given.replace(/^0x/i, "")}` as const;
  if (!isHex(hex)) return undefined;
  if (hex.length === given.length || (given.length >= SURELY_HEX && given.length <= MAX_BYTES)) return hex;
  return given.length % 2 === 0 && SHORT_TEXT.test(textOf(hexToBytes(hex)) ?? "") ? hex : undefined;
}

function textOf(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Contracts append `,name:address`, and perhaps numbers after it, to whatever they are given: prose and bytes too. */
function splitOffStamps(bytes: Uint8Array): { body: Uint8Array; appended: Pair[] } {
  const decoder = new TextDecoder();
  const tail: Pair[] = [];
  let [body, count] = [bytes, 0];
  for (let end = bytes.length; end > 0;) {
    const comma = bytes.lastIndexOf(COMMA, end - 1);
    const [, key, value] = APPENDED.exec(decoder.decode(bytes.subarray(comma + 1, end))) ?? [];
    if (comma < 0 || !key || !value) break;
    tail.push({ key, value });
    if (ADDRESS.test(value)) [body, count] = [bytes.subarray(0, comma), tail.length];
    end = comma;
  }
  return { body, appended: tail.slice(0, count).reverse() };
}

function assemble(reading: Reading, pairs: readonly Pair[]): AncillaryData {
  // With no prototype, `__proto__` and `constructor` are keys like any other.
  const fields = Object.create(null) as AncillaryData["fields"];
  const stamps = Object.create(null) as AncillaryData["stamps"];
  for (const { key, value, quoted } of new Map(pairs.map((pair) => [pair.key, pair])).values()) {
    fields[key] = value;
    if (!quoted && ADDRESS.test(value)) stamps[key] = getAddress(`0x${value}`);
  }
  return { ...reading, fields, stamps };
}
