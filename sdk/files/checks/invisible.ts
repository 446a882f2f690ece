import type { Finding } from "../../../core/errors.js";
import { quote } from "../../../core/values/index.js";
import type { Check } from "./claim.js";

const INVISIBLE = /(?![\t\n])[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\p{Zl}\p{Zp}\u2800]/gu;

/** Emoji and some scripts are spelled with such characters, and web editors leave one at the start of a line. */
const HARMLESS = new RegExp(
  [
    String.raw`\u{1f3f4}\u{e0067}\u{e0062}[\u{e0061}-\u{e007a}]{3}\u{e007f}`,
    String.raw`(?<=\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?)\u200d(?=\p{Extended_Pictographic})`,
    String.raw`(?<=\p{Extended_Pictographic})[\ufe0e\ufe0f]|\ufe0f(?=\u20e3)`,
    String.raw`(?<=[\u0590-\u0dff])[\u200c-\u200f]`,
    String.raw`(?<=\n)\u200b`,
  ].join("|"),
  "gu",
);

const codeOf = (character: string): string =>
  `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;

/** Characters that people cannot see, though a program that proposes answers reads them. */
export const checkInvisible: Check = ({ title, description, category, sources }) =>
  Object.entries({ title, description, category, sources: sources.join("; ") }).flatMap(([field, typed]): Finding[] => {
    const text = typed.replace(HARMLESS, "");
    const found = [...text.matchAll(INVISIBLE)];
    const [first] = found;
    if (!first) return [];
    const place =
      first.index > 0 ? `after ${quote([...text.slice(0, first.index)].slice(-30).join(""))}` : "at its start";
    const message = `It holds invisible or control characters: ${found.length}, the first being ${codeOf(first[0])} ${place}.`;
    return [{ field, message, fix: "They can hide words from traders. Remove them, or type the text again." }];
  });
