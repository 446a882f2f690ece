import type { Finding } from "../../../core/errors.js";
import type { Preview } from "../../../adapters/kit/definition.js";
import type { KindInput } from "../../oracle/kinds.js";
import type { Comparison } from "../../oracle/source-kinds.js";

export interface CheckedSource {
  /** Its path in the file, such as `resolution.1`. */
  field: string;
  deadline: number;
  preview: Pick<Preview, "summary" | "condition" | "text">;
  comparison?: Comparison;
}

/** A claim's words, and the terms that will settle it. */
export interface CheckedClaim extends KindInput {
  title: string;
  description: string;
  category: string;
  sources: readonly string[];
  endsAt: number;
  quorum?: number;
  resolution: readonly CheckedSource[];
}

/** Prose can only be guessed at, so a check warns and never refuses. Its time is linear in the length of the text. */
export type Check = (claim: CheckedClaim) => Finding[];

/** A feed gives its price at `endsAt`, whatever the words say. People are given the words. */
export const isFeed = ({ preview }: CheckedSource): boolean => preview.text === undefined;

export const WORDED_FIELDS = ["title", "description"] as const;
