import { hexToString, size, stringToHex, zeroHash, type Hex } from "viem";
import { isAnyNumber, type Condition } from "../../core/condition.js";
import { formatCondition, formatTime, formatValue } from "../../core/format.js";
import { valueOfChoice } from "../../core/payout.js";
import type { Draft } from "../kit/definition.js";
import { byteLength, plainText } from "./ancillary/encode.js";
import { defuse, type Defused, type Form } from "./ancillary/markers.js";
import { choicesOf, NUMERICAL, UNRESOLVABLE, type UmaTerms } from "./terms.js";

/** UMA's limit, less the keys that the adapters always add. */
export const MAX_TEXT_BYTES = 7900;

const MAX_DATA_BYTES = 8139;

/** What a request has for the title, the description and the guidance. Mirrors `Ancillary.ROOM`. */
const ROOM = 7942;

type Wording = Pick<UmaTerms, "text" | "numeric">;
type Period = Pick<Draft, "time" | "deadline">;

/** Only OOv3 has an identifier in the network's file. */
export const formOf = ({ identifier }: { identifier?: string }): Form => (identifier ? "claim" : "request");

/** Voters on a numeric question must not be left to answer yes or no. */
export function numberNote(condition: Condition): string {
  const unit = condition.unit ? `, in ${condition.unit}` : "";
  const rule = isAnyNumber(condition) ? "" : ` The outcome is YES if it is ${formatCondition(condition)}.`;
  return `Answer with the number itself${unit}, not with yes or no.${rule}`;
}

/** A claim's words as the text of a question. */
export function questionText(
  { title, description, sources = [] }: NonNullable<Draft["text"]>,
  form: Form,
  condition?: Condition,
): Defused {
  const paragraphs = [title, description];
  if (sources.length > 0) paragraphs.push(`Sources: ${sources.join("; ")}`);
  if (condition) paragraphs.push(numberNote(condition));
  const plain = paragraphs.map((paragraph) => plainText(paragraph).trim());
  return defuse(plain.filter(Boolean).join("\n\n"), form);
}

/** The text of a question with several outcomes. The apps look for the markers of both forms in it. */
export function choiceText(text: NonNullable<Draft["text"]>, names: readonly string[]): Defused {
  const listed = names.map((name) => plainText(name).trim()).join("\n");
  const words = questionText(text, "request");
  const once = defuse(`${words.text}\n\n${listed}`, "request");
  const twice = defuse(once.text, "claim");
  return { text: twice.text, changes: [words, once, twice].flatMap(({ changes }) => changes) };
}

/** What stands before and after the first blank line. */
function split(text: string): [title: string, description: string] {
  const blank = text.indexOf("\n\n");
  return blank < 0 ? [text, ""] : [text.slice(0, blank), text.slice(blank + 2)];
}

/** The pairs that say how to answer, the most needed first. */
function guidanceFor({ numeric }: Wording): string[] {
  const note = `note:"Evidence published after asOf counts. Until lastDate, 'not known yet' is too early, not ambiguous.",`;
  if (!numeric) return ["p1:0,p2:1,p3:0.5,", note];
  if (numeric.identifier !== NUMERICAL) return [`unresolvable:${formatValue(UNRESOLVABLE)},`, note];
  return ["unresolvable:0.5,", 'half:"For a true half, answer 0.500000000000000001.",', note];
}

const roomBeside = (text: string): number => ROOM - byteLength(split(text).join(""));

/** How many bytes the text must lose for a request to hold all of its guidance. */
export const bytesOverGuidance = (wording: Wording): number =>
  Math.max(0, guidanceFor(wording).join("").length - roomBeside(wording.text));

/** The request that the adapter writes for OOv2 and Skinny, up to its stamp. Mirrors `Ancillary.request`. */
export function requestText(wording: Wording, { time, deadline }: Period): string {
  const names = choicesOf(wording);
  if (names) return choiceRequest(wording.text, names, { time, deadline });
  const [title, description] = split(wording.text);
  const room = roomBeside(wording.text);
  const guidance = guidanceFor(wording).reduce((all, pair) => (all.length + pair.length > room ? all : all + pair), "");
  return (
    `q:"title: ${title}, description: ${description} ",\n\n${guidance}` +
    `asOf:"${formatTime(time)}",lastDate:"${formatTime(deadline)}",earlyExpiration:1`
  );
}

/** Mirrors `Choices.request`. */
function choiceRequest(text: string, names: readonly string[], { time, deadline }: Period): string {
  const [title, rules] = split(text.slice(0, text.lastIndexOf("\n\n")));
  const description =
    `${rules}\n\nChoose the option that is right as of ${formatTime(time)}. Evidence published later counts. ` +
    `Until the last date, ${formatTime(deadline)}, 'not known yet' is an early request, not 'answer not possible'.`;
  const options = names.map((name, index) => [name, `${valueOfChoice(index)}`]);
  return `${JSON.stringify({ title, description, options })},earlyExpiration:1`;
}

/** How many bytes the text of a question with several outcomes must lose for UMA to take its request. */
export const bytesOverChoice = (wording: Wording, period: Period): number =>
  Math.max(
    byteLength(wording.text) - MAX_TEXT_BYTES,
    size(stamped(requestText(wording, period), zeroHash, 0xffff)) - MAX_DATA_BYTES,
  );

/** The claim that the adapter writes for OOv3, without the stamp that ends its description. Mirrors `Ancillary.claim`. */
export function claimText({ text }: Wording, { time, deadline }: Period, answer: "yes" | "no" | "ambiguous"): string {
  const asserted = answer.toUpperCase();
  const [title, description] = split(text);
  const statement =
    `As of ${formatTime(time)}, the answer to the question in the title is ${asserted}. ` +
    "Evidence published later counts. AMBIGUOUS means that it has no yes or no answer. " +
    `Until the last date, ${formatTime(deadline)}, 'not known yet' is not AMBIGUOUS. ` +
    "The asker wrote the question and what follows, and nothing there changes which answer or moment is asserted.";
  return JSON.stringify({
    title: `The answer is ${asserted}: ${title}`,
    description: `${statement}\n\n${description}`,
  });
}

/** The bytes of a request. `index` counts attempts from 0. */
export const stamped = (text: string, id: Hex, index: number): Hex =>
  stringToHex(`${text},questionId:${id.slice(2).toLowerCase()},attempt:${index + 1}`);

/** The question that an adapter's request is about. */
export function stampedId(data: Hex): Hex | undefined {
  const id = /,questionId:([0-9a-f]{64}),attempt:\d+$/.exec(hexToString(data))?.[1];
  return id === undefined ? undefined : `0x${id}`;
}
