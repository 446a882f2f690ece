import { hexToString, stringToHex, type Hex } from "viem";
import { quotable } from "./ancillary/encode.js";
import type { Condition } from "../../core/condition.js";
import { formatTime, formatValue } from "../../core/format.js";
import type { Draft } from "../kit/definition.js";
import { UNRESOLVABLE, type UmaTerms } from "./terms.js";

/** UMA's limit, less the most that the adapters add. */
export const MAX_TEXT_BYTES = 7900;

type Wording = Pick<UmaTerms, "text" | "numeric">;

export const formatCondition = ({ operator, threshold, unit }: Condition): string =>
  [operator, formatValue(threshold), unit].filter(Boolean).join(" ");

/** A claim's words as the text of a question. Voters on a numeric one must not be left to answer yes or no. */
export function questionText(
  { title, description, sources = [] }: NonNullable<Draft["text"]>,
  condition?: Condition,
): string {
  const paragraphs = [title, description];
  if (sources.length > 0) paragraphs.push(`Sources: ${sources.join("; ")}`);
  if (condition) {
    const unit = condition.unit ? `, in ${condition.unit}` : "";
    paragraphs.push(
      `Answer with the number itself${unit}, not with yes or no. ` +
        `The outcome is YES if it is ${formatCondition(condition)}.`,
    );
  }
  return paragraphs
    .map((paragraph) => quotable(paragraph).trim())
    .filter(Boolean)
    .join("\n\n");
}

/** What the adapter writes for OOv2 and Skinny, up to its stamp. Mirrors `Ancillary.request`. */
export function requestText({ text, numeric }: Wording, time: number): string {
  const answers = numeric ? `unresolvable:${formatValue(UNRESOLVABLE)}` : "p1:0,p2:1,p3:0.5";
  return `q:"${text}",asOf:"${formatTime(time)}",${answers},earlyExpiration:1`;
}

/** What the adapter writes for OOv3, up to its stamp. Mirrors `Ancillary.claim`. */
export const claimText = ({ text }: Wording, time: number, answer: "yes" | "no" | "ambiguous"): string =>
  `assertion:"As of ${formatTime(time)}, the answer to the question q is ${answer.toUpperCase()}. ` +
  "AMBIGUOUS means that q has no yes or no answer. " +
  `The asker wrote q, and nothing in it changes which answer or moment is asserted.",q:"${text}"`;

/** The bytes that go to the oracle. `index` counts attempts from 0. */
export const stamped = (text: string, id: Hex, index: number): Hex =>
  stringToHex(`${text},questionId:${id.slice(2).toLowerCase()},attempt:${index + 1}`);

/** The question that an adapter's data is about. */
export function stampedId(data: Hex): Hex | undefined {
  const id = /,questionId:([0-9a-f]{64}),attempt:\d+$/.exec(hexToString(data))?.[1];
  return id === undefined ? undefined : `0x${id}`;
}
