// What `check` says of a question file, for a claim that comes from a program.
import type { Context } from "../../adapters/kit/definition.js";
import { validators } from "../../adapters/validators/index.js";
import { turnoutWarning } from "../../adapters/validators/turnout.js";
import type { Finding } from "../../core/errors.js";
import { sourceProblems } from "../files/checks/criteria.js";
import { claimWarnings } from "../files/checks/index.js";
import { sourceWarnings, withFields } from "../files/checks/resolution.js";
import { CLAIM_FIELDS } from "../files/fields.js";
import { findingsOf } from "../files/problems.js";
import { previewResolution, type QuestionInput } from "../oracle/resolution.js";
import type { ClaimText } from "./types.js";

/** The errors in a claim's words. */
export function textProblems(text: ClaimText): Finding[] {
  const unreadable = (["title", "description", "sources"] as const).flatMap((key) =>
    findingsOf(CLAIM_FIELDS[key].safeParse(text[key]).error?.issues ?? [], [key]),
  );
  return [...unreadable, ...sourceProblems(text.sources)];
}

/** The warnings that only the chain can give. */
export async function chainWarnings(context: Context, question: QuestionInput): Promise<Finding[]> {
  const needsValidators = previewResolution(context.network, question).some(({ backend, preview }) =>
    [backend, preview.arbitrator].includes(validators.backend),
  );
  const warning = needsValidators ? await turnoutWarning(context) : undefined;
  return warning ? [warning] : [];
}

/** Every warning about a claim that has no errors. */
export async function proposalWarnings(context: Context, question: QuestionInput, text: ClaimText): Promise<Finding[]> {
  const resolution = withFields(previewResolution(context.network, question), Array.isArray(question.resolution));
  return [
    ...claimWarnings({ ...question, ...text, endsAt: question.time, resolution }),
    ...sourceWarnings(resolution),
    ...(await chainWarnings(context, question)),
  ];
}
