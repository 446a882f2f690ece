// How a claim's terms and marks are shown, wherever it is offered.
import type { Claim, Settlement } from "../../../sdk/market/types.js";
import type { Row } from "../../kinds.js";
import { quoted } from "../../output.js";

function linesOf({ backend, summary, sources }: Settlement, place = ""): string[] {
  return [
    `${place && `${place} `}${backend}: ${summary}`,
    ...sources.flatMap((source, i) => linesOf(source, `${place}${i + 1}.`)),
  ];
}

const textsOf = ({ text, sources }: Settlement): string[] => [...(text ? [text] : []), ...sources.flatMap(textsOf)];

/** A row for the claim's adapter, and one for each source under it. */
export const settledByRows = ({ settlement }: Claim): Row[] =>
  (settlement ? linesOf(settlement) : []).map((line, i) => [i === 0 ? "Terms" : "", line]);

/** What is wrong with a claim, or could not be checked. */
export const markRows = ({ mismatches = [], unchecked = [], delisted }: Claim): Row[] => [
  ...mismatches.map((mark): Row => ["DIFFERS", mark]),
  ...(delisted ? [["DELISTED", delisted] as const] : []),
  ...unchecked.map((mark): Row => ["Unchecked", mark]),
];

/** The words that people answer, once each. */
export const askedLines = ({ settlement }: Claim): string[] =>
  [...new Set(settlement ? textsOf(settlement) : [])].flatMap((text) => ["People are asked:", ...quoted(text, "")]);
