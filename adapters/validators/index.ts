import { zeroHash } from "viem";
import * as z from "zod/mini";
import { InputError, type Finding } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { trustScoreOf } from "./trust-scores.js";
import type { Asked, Call, Context, Draft, Definition } from "../kit/definition.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { adapterOn, stakesOn } from "./contracts.js";
import { readPoll } from "./poll.js";
import { progress } from "./progress.js";
import { validatorsReverts } from "./reverts.js";
import { decodeTerms, encodeTerms, textOf, type ValidatorsTerms } from "./terms.js";

const SUMMARY = "validators attest for 72h, then can dispute for 24h";

const nothing = z.strictObject({});

function warningsOf({ text }: Draft): Finding[] {
  if (text?.sources?.some((source) => trustScoreOf(source))) return [];
  const message = "Validators can cite only a source that has a trust score, and the question names none.";
  return [{ field: "backend", message, fix: "Name one, such as ClinicalTrials.gov, or choose another backend." }];
}

export async function disputeCall(context: Context, { id }: Pick<Asked, "id">): Promise<Call> {
  const { network } = context;
  const { phase, at, rules } = await readPoll(context, id);
  if (phase === "voting") {
    throw new InputError(`Nothing is proposed, so nothing can be disputed, until attesting ends at ${formatTime(at)}.`);
  }
  const call = { ...adapterOn(network), functionName: "dispute", args: [id] };
  // In a phase where the adapter refuses, nothing is approved first.
  return phase === "proposed"
    ? { ...call, spends: { token: vlrOn(network).address, amount: rules.disputeBond } }
    : call;
}

export const validators: Definition<"validators", typeof nothing, ValidatorsTerms, z.output<typeof nothing>> = {
  backend: "validators",
  contract: "ValidatorsAdapter",
  profile: {
    answers: "claims with published evidence",
    trusts: "Valora's validators and council",
    delay: "4d; 17d if disputed",
    bond: "1000 VLR to attest or dispute",
  },
  config: nothing,
  settings: nothing,
  reverts: validatorsReverts,
  preview: (_settings, draft) => ({
    summary: SUMMARY,
    sourceKey: "validators",
    text: textOf(draft),
    warnings: warningsOf(draft),
  }),
  prepare: async (_context, _settings, draft) => ({ terms: { text: textOf(draft), priors: draft.priors } }),
  encode: encodeTerms,
  decode: decodeTerms,
  describe: () => SUMMARY,
  progress,
  dispute: async (context, asked) => [await disputeCall(context, asked)],
  listings: (network) => [{ account: stakesOn(network).address, key: zeroHash }],
};
