import { unreadable, type Problem } from "./problems.js";

export const MAX_FILE_BYTES = 1_000_000;

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode it as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/** UTF-8's accented letters, dashes and quotes, as they look when each byte is taken for a character. */
const UTF_8_SEQUENCE = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

/** Western text has an accent here and there. Whole words of high bytes are Cyrillic, Greek or East Asian. */
const OTHER_CODE_PAGE = /[\xa1-\xff]{4}|[\x80-\xff]{5}/;

const SAVE = "Save it as plain text in UTF-8.";

/** Which bytes are zero gives UTF-16 away even with no mark, since keys and indentation are ASCII. */
function encodingOf([a, b, c, d]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return "utf-32";
  if ((a === 0xff && b === 0xfe) || b === 0) return "utf-16le";
  return (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : "utf-8";
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    if (encoding !== "utf-32") return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const at = (_: unknown, i: number): string => String.fromCodePoint(view.getUint32(4 * i, bytes[0] !== 0));
    return Array.from({ length: Math.ceil(bytes.length / 4) }, at).join("");
  } catch {
    return undefined;
  }
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split("\n").length;

/** A file's text, with plain line feeds and no byte-order mark. */
export function decodeText(bytes: Uint8Array, file: string): { text: string; warnings: Problem[] } {
  if (bytes.length > MAX_FILE_BYTES) throw unreadable(file, 1, "It is too large: over 1 MB.", "Is it the right file?");
  const encoding = encodingOf(bytes);
  let text = strictly(encoding, bytes);
  const guessed = text === undefined;
  if (text === undefined) {
    const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    if (encoding !== "utf-8" || latin1.includes("\0"))
      throw unreadable(file, 1, "It is not text, or is cut short.", SAVE);
    if (latin1.startsWith("\xef\xbb\xbf") || UTF_8_SEQUENCE.test(latin1)) {
      const lossy = new TextDecoder().decode(bytes);
      const fix = "Type this line's special characters again, and save the file in UTF-8.";
      throw unreadable(file, lineAt(lossy, lossy.indexOf("\ufffd")), "It mixes UTF-8 with another encoding.", fix);
    }
    const foreign = latin1.search(OTHER_CODE_PAGE);
    if (foreign >= 0) throw unreadable(file, lineAt(latin1, foreign), "Its encoding cannot be told.", SAVE);
    text = latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  }
  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
  text = text.replace(/\r\n?/g, "\n").replace(/^\ufeff+|\x1a$/gm, "");

  const binary = text.search(/[\0\ufdd0-\ufdef]/);
  if (binary >= 0) throw unreadable(file, lineAt(text, binary), "It holds bytes that are not text.", SAVE);
  if (!guessed) return { text, warnings: [] };
  const line = lineAt(text, text.search(/[^\0-\x7f]/));
  const message = "It is not UTF-8, so it was read as Windows-1252.";
  return { text, warnings: [{ file, line, field: "", message, fix: "Check its accents, or save it in UTF-8." }] };
}
