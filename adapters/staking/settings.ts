import { maxUint96 } from "viem";
import * as z from "zod/mini";
import { described, type Schema } from "../../core/schema.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import { formatAmount, formatDuration } from "../../core/format.js";
import { bondCeilingOf, configOf, tokenOf, type NetworkSettings, type Token } from "../../core/networks/network.js";
import { valueOfChoice } from "../../core/payout.js";
import { DAY, HOUR } from "../../core/question.js";
import { amountIn, type Amount } from "../../core/values/index.js";
import { amount, condition, duration } from "../../core/values/mini.js";
import type { Definition, Draft, Preview } from "../kit/definition.js";
import { EARLY_NOTE } from "../kit/notes.js";
import { largestRound, type StakingTerms } from "./terms.js";

const [MIN_LIVENESS, MAX_LIVENESS] = [2 * HOUR, 30 * DAY];
const MAX_DOUBLINGS = 10n;
const [MIN_BOND, MAX_BOND] = [5n, maxUint96 >> MAX_DOUBLINGS];

export const config = z.strictObject({ bondToken: z.optional(z.string()) });

export const settings = z.strictObject({
  arbitrator: described(
    z.looseObject({ backend: z.string("Name its backend.") }, "Give a source, such as { backend: uma-v2 }."),
    "A source that people answer, with its own settings. Its reward is paid from the losing stakes.",
  ),
  bond: described(z.optional(amount), "The size of the first round. By default, 500 tokens."),
  reward: described(z.optional(amount), "Paid for the answer that stands. By default, none."),
  liveness: described(z.optional(duration), "How long a round can be challenged: 2h, the default, to 30d."),
  escalateAt: described(
    z.optional(amount),
    "The size of a round that goes to the arbitrator. By default, the second's.",
  ),
  validityBond: described(z.optional(amount), "Posted by the asker, and lost if the answer is ambiguous."),
  condition: described(z.optional(condition), "Asks for a number and compares it, such as >= 94.5 percent."),
});

type Settings = z.output<typeof settings>;

export const stakeTokenOf = (network: NetworkSettings): Token =>
  tokenOf(network, configOf(network, { backend: "staking", config }).bondToken ?? network.collateral);

/** The backends on a network that can arbitrate. */
export const arbitratorsAmong = (network: NetworkSettings, all: readonly Definition[]): Definition[] =>
  all.filter(({ backend, dispute }) => dispute && backend !== "staking" && Object.hasOwn(network.backends, backend));

interface Arbitrator {
  definition: Definition;
  settings: Record<string, unknown>;
  draft: Draft;
  preview: Preview;
}

export interface Plan {
  terms: Omit<StakingTerms, "priors" | "arbitrator" | "arbitratorTerms">;
  arbitrator: Arbitrator;
  reward: bigint;
  validityBond: bigint;
  warnings: Finding[];
}

const refusal = (field: string, message: string, fix: string): SettingsError =>
  new SettingsError([{ field, message, fix }]);

/** A finding of the arbitrator's backend, placed under `arbitrator` unless it is about the whole question. */
const nested = (finding: Finding): Finding =>
  ["", "text", "window", "condition"].includes(finding.field)
    ? finding
    : { ...finding, field: `arbitrator.${finding.field}` };

function readArbitrator(given: Settings, outer: Draft, all: readonly Definition[]): Arbitrator {
  const { backend, ...rest } = given.arbitrator;
  // Its reward comes from the losing stakes, and is no setting for its own backend to act on.
  const own = Object.fromEntries(Object.entries(rest).filter(([key]) => key !== "reward"));
  const fits = ({ settings: { shape }, outcomesOf }: Definition): boolean =>
    (!outer.outcomes || !!outcomesOf) && (!given.condition || "condition" in shape);
  const able = arbitratorsAmong(outer.network, all).filter(fits);
  const definition = able.find((each) => each.backend === backend);
  if (!definition) {
    const task = outer.outcomes ? "choose an outcome" : given.condition ? "give a number" : "answer";
    const fix = able.length > 0 ? `Use ${able.map((each) => each.backend).join(" or ")}.` : "This network has none.";
    throw refusal("arbitrator.backend", `${JSON.stringify(backend)} is no other backend where people ${task}.`, fix);
  }

  const known = Object.keys({ ...definition.settings.shape, reward: 0 }).filter((key) => key !== "condition");
  const stray = Object.keys(own).find((key) => !known.includes(key));
  if (stray) {
    throw refusal(
      `arbitrator.${stray}`,
      "The arbitrator has no such setting.",
      `Its settings are ${known.join(", ")}.`,
    );
  }
  const read = parse(definition.settings, { ...own, ...(given.condition && { condition: given.condition }) });
  const { text, early } = outer;
  const draft =
    text && early ? { ...outer, text: { ...text, description: `${text.description}\n\n${EARLY_NOTE}` } } : outer;
  return { definition, settings: read, draft, preview: definition.preview(read, draft) };
}

function parse<output>(schema: Schema<output>, given: unknown): output {
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  throw new SettingsError(
    error.issues.map((issue) => ({
      field: issue.path.join("."),
      message: issue.message,
      fix: issue.code === "custom" ? String(issue.params?.fix ?? "") : "",
    })),
  );
}

/** Turns settings into terms, with no request. Throws one `SettingsError` with everything that is wrong. */
export function planOf(given: Settings, draft: Draft, all: readonly Definition[]): Plan {
  const findings: Finding[] = [];
  const token = stakeTokenOf(draft.network);
  const shown = (units: bigint): string => formatAmount(units, token);
  function attempt<result>(work: () => result, place = (finding: Finding): Finding => finding): result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      return void findings.push(
        ...error.findings.map((each) => (/^arbitrator\./.test(each.field) ? each : place(each))),
      );
    }
  }
  const units = (field: string, value: Amount | undefined, usual: bigint, least: bigint, most: bigint): bigint =>
    attempt(() => {
      const result = value === undefined ? usual : amountIn(value, token, field);
      if (result >= least && result <= most) return result;
      throw refusal(field, `It is ${shown(result)}.`, `Choose from ${shown(least)} to ${shown(most)}.`);
    }) ?? usual;

  const bond = units("bond", given.bond, 500n * 10n ** BigInt(token.decimals), MIN_BOND, MAX_BOND);
  const escalateAt = units("escalateAt", given.escalateAt, 2n * bond, bond + 1n, bond << MAX_DOUBLINGS);
  const reward = units("reward", given.reward, 0n, 0n, maxUint96);
  const validityBond = units("validityBond", given.validityBond, 0n, 0n, maxUint96);
  const offered = attempt(() => parse(z.object({ reward: z.optional(amount) }), given.arbitrator).reward, nested);
  const arbitratorReward = units("arbitrator.reward", offered, bond / 10n, 0n, bond / 2n);
  const arbitrator = attempt(() => readArbitrator(given, draft, all), nested);

  const { liveness = MIN_LIVENESS } = given;
  if (liveness < MIN_LIVENESS || liveness > MAX_LIVENESS) {
    findings.push({ field: "liveness", message: `It is ${formatDuration(liveness)}.`, fix: "Choose from 2h to 30d." });
  }
  if (draft.early && validityBond > 0n) {
    const message = "With early, each attempt is a new question, which no bond can vouch for beforehand.";
    findings.push({ field: "validityBond", message, fix: "Remove one of the two." });
  }
  if (!arbitrator || findings.length > 0) throw new SettingsError(findings);

  const warnings = arbitrator.preview.warnings.map(nested);
  const [largest, ceiling] = [largestRound({ bond, escalateAt }), bondCeilingOf(draft.network, token)];
  if (largest > ceiling && bond <= ceiling) {
    warnings.push({
      field: given.escalateAt === undefined ? "bond" : "escalateAt",
      message: `The largest round is ${shown(largest)}, and the market refuses one above ${shown(ceiling)}, unless governance has raised that ceiling.`,
      fix: "Lower it. A question with no market has no ceiling.",
    });
  }
  if (
    token.address === tokenOf(draft.network, draft.network.collateral).address &&
    bond < (draft.liquidity ?? 0n) / 10n
  ) {
    const message = `A bond of ${shown(bond)} is under a tenth of the liquidity: a false answer is cheap to try.`;
    warnings.push({ field: "bond", message, fix: "Raise it, or lengthen liveness." });
  }

  const answer: Pick<StakingTerms, "form" | "condition"> = draft.outcomes
    ? { form: "choice", condition: { operator: "<=", threshold: valueOfChoice(draft.outcomes.length - 1) } }
    : { form: given.condition ? "number" : "yes-or-no", condition: given.condition };
  const terms = { token: token.address, bond, escalateAt, arbitratorReward, liveness, ...answer };
  return { terms, arbitrator, reward, validityBond, warnings };
}
