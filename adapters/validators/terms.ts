import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters, stringToBytes, type Hex } from "viem";
import { SettingsError } from "../../core/errors.js";
import type { Prior } from "../../core/question.js";
import type { Draft } from "../kit/definition.js";

export interface ValidatorsTerms {
  /** What validators and the council read. */
  text: string;
  priors: readonly Prior[];
}

const MAX_TEXT_SIZE = 8192;

const TERMS = parseAbiParameters("string, (address adapter, bytes32 id)[]");

export const encodeTerms = ({ text, priors }: ValidatorsTerms): Hex => encodeAbiParameters(TERMS, [text, priors]);

export function decodeTerms(data: Hex): ValidatorsTerms {
  const [text, priors] = decodeAbiParameters(TERMS, data);
  return { text, priors };
}

/** Throws a `SettingsError` if the adapter would refuse the text. */
export function textOf({ text: given }: Draft): string {
  const refusal = (message: string, fix: string): SettingsError => new SettingsError([{ field: "", message, fix }]);
  if (!given?.title.trim()) throw refusal("Validators need a question to read.", "Give a title and a description.");

  const sources = given.sources?.length ? `Sources: ${given.sources.join("; ")}` : "";
  const text = [given.title, given.description, sources].filter(Boolean).join("\n\n");
  const size = stringToBytes(text).length;
  if (size <= MAX_TEXT_SIZE) return text;
  throw refusal(`The text is ${size} bytes, and validators take ${MAX_TEXT_SIZE}.`, "Shorten the description.");
}
