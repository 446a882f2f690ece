import { maxUint128, maxUint32, maxUint96, zeroAddress } from "viem";
import * as z from "zod/mini";
import { byteLength } from "./ancillary/encode.js";
import { described } from "../../core/schema.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import { formatAmount, formatDuration, formatTime, withCondition } from "../../core/format.js";
import { locatedSchema, tokenOf, type Token } from "../../core/networks/network.js";
import { valueOfChoice } from "../../core/payout.js";
import { DAY, HOUR } from "../../core/question.js";
import type { Draft } from "../kit/definition.js";
import { amountIn, type Amount } from "../../core/values/index.js";
import { address, amount, condition, duration, flag, text } from "../../core/values/mini.js";
import { choicesOf, MULTIPLE_CHOICE, NUMERICAL, YES_OR_NO, type UmaTerms } from "./terms.js";
import { bytesOverChoice, choiceText, formOf, MAX_TEXT_BYTES, questionText } from "./text.js";

export const MIN_LIVENESS = 2 * HOUR;
const MAX_LIVENESS = 30 * DAY;

/** Below this share of the liquidity, trying a false answer costs little beside what it could win. */
const SMALL_BOND_DIVISOR = 10n;

const identifierSchema = z
  .string()
  .check(z.regex(/^[\x20-\x7e]{1,32}$/, "is not an identifier of 1 to 32 ASCII characters"));
const config = z.strictObject({ oracle: locatedSchema, finder: locatedSchema, bondToken: z.string() });

export const assertionConfig = z.extend(config, { identifier: identifierSchema });
export const requestConfig = z.extend(config, { priceIdentifiers: z.optional(z.array(identifierSchema)) });
export type UmaConfig = z.output<typeof requestConfig> & { identifier?: string };

const settings = z.strictObject({
  bond: described(
    z.optional(amount),
    "What a wrong proposer or disputer loses. By default, and at least, the oracle's minimum.",
  ),
  reward: described(z.optional(amount), "Paid for the answer that stands. By default, none."),
  liveness: described(z.optional(duration), "How long a proposal can be disputed: 2h, the default, to 30d."),
  reopenOnDispute: described(
    z.optional(flag),
    "Whether the first dispute reopens the question at once, its vote deciding only the bonds.",
  ),
});

export const assertionSettings = z.extend(settings, {
  escalationManager: described(
    z.optional(address),
    "A contract that can limit disputers or arbitrate in place of UMA.",
  ),
});

export const requestSettings = z.extend(settings, {
  condition: described(z.optional(condition), "Asks for a number and compares it, such as >= 94.5 percent."),
  identifier: described(
    z.optional(text),
    "With a condition: a price identifier from the network's file. By default, NUMERICAL.",
  ),
});

export type UmaSettings = z.output<typeof assertionSettings> & z.output<typeof requestSettings>;

/** The identifiers that a network's file offers on one backend. The first is for yes or no. */
export const identifiersOf = ({ identifier, priceIdentifiers = [] }: UmaConfig): string[] =>
  identifier ? [identifier] : [YES_OR_NO, NUMERICAL, ...priceIdentifiers, MULTIPLE_CHOICE];

export interface Plan {
  terms: Omit<UmaTerms, "priors">;
  token: Token;
  reward: bigint;
}

/** Turns settings into terms, with no request. Throws one `SettingsError` with everything that is wrong. */
export function planOf(given: UmaSettings, draft: Draft, network: UmaConfig): Plan {
  const findings: Finding[] = [];
  const refuse = (field: string, message: string, fix: string): void => void findings.push({ field, message, fix });
  const token = tokenOf(draft.network, network.bondToken);

  function units(field: string, value: Amount | undefined, limit: bigint): bigint {
    try {
      const result = amountIn(value ?? 0n, token, field);
      if (result > limit) refuse(field, `The most is ${formatAmount(limit, token)}.`, "Check its digits.");
      return result;
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      findings.push(...error.findings);
      return 0n;
    }
  }
  const bond = units("bond", given.bond, maxUint128);
  const reward = units("reward", given.reward, maxUint96);

  const { liveness = MIN_LIVENESS, reopenOnDispute = false, escalationManager } = given;
  if (liveness < MIN_LIVENESS || liveness > MAX_LIVENESS) {
    refuse("liveness", `It is ${formatDuration(liveness)}.`, "Choose from 2h, the least that UMA advises, to 30d.");
  }
  if (reopenOnDispute && draft.early) {
    const message = "Each early attempt is a new question, so every dispute would set a true YES aside.";
    refuse("reopenOnDispute", message, "Remove it. An early question stays open after a dispute all the same.");
  }
  if (draft.deadline > maxUint32) {
    refuse("window", `UMA's clock ends at ${formatTime(maxUint32)}, before the deadline.`, "Choose an earlier time.");
  }

  const offered = identifiersOf(network).slice(1, -1);
  const identifier = offered.find((name) => name.toLowerCase() === (given.identifier ?? NUMERICAL).toLowerCase());
  if (given.identifier !== undefined && !given.condition) {
    refuse("identifier", "It asks for a number, and nothing says what to compare that with.", "Add a condition.");
  } else if (given.condition && !identifier) {
    const fix = `Use ${offered.join(" or ")}, or add it to priceIdentifiers in the network's file.`;
    refuse("identifier", `${draft.network.name} does not list it.`, fix);
  }

  const choice = draft.text && draft.outcomes && choiceOf(draft.text, draft.outcomes);
  const words = draft.text ? questionText(draft.text, formOf(network), given.condition).text : "";
  const size = byteLength(words);
  const excess = choice ? bytesOverChoice(choice, draft) : 0;
  if (!draft.text || questionText(draft.text, formOf(network)).text === "") {
    refuse("text", "People answer this question, and it has no text for them.", "Give a title and a description.");
  } else if (excess > 0) {
    refuse("text", "The title, description, sources and outcomes are too long for UMA.", `Cut ${excess} bytes.`);
  } else if (size > MAX_TEXT_BYTES) {
    const message = `The title, description and sources come to ${size} bytes, and UMA has room for ${MAX_TEXT_BYTES}.`;
    refuse("text", message, `Cut ${size - MAX_TEXT_BYTES} bytes.`);
  }
  if (findings.length > 0) throw new SettingsError(findings);

  const terms = {
    text: words,
    token: token.address,
    bond,
    liveness,
    reopenOnDispute,
    ...(given.condition && identifier && { numeric: { identifier, condition: given.condition } }),
    ...(escalationManager && escalationManager !== zeroAddress && { escalationManager }),
    ...choice,
  };
  return { terms, token, reward };
}

function choiceOf(text: NonNullable<Draft["text"]>, names: readonly string[]): Pick<UmaTerms, "text" | "numeric"> {
  const condition = { operator: "<=", threshold: valueOfChoice(names.length - 1) } as const;
  return { text: choiceText(text, names).text, numeric: { identifier: MULTIPLE_CHOICE, condition } };
}

/** What kind of answer the terms ask for, in a few words. */
export function answerWanted(terms: Pick<UmaTerms, "text" | "numeric">): string {
  const names = choicesOf(terms);
  if (names) return `one of ${names.length} outcomes`;
  return terms.numeric ? withCondition("a number", terms.numeric.condition) : "yes or no";
}

export function summaryOf({ terms, token, reward }: Plan): string {
  return [
    answerWanted(terms),
    terms.bond > 0n ? `bond ${formatAmount(terms.bond, token)}` : "the oracle's minimum bond",
    reward > 0n ? `reward ${formatAmount(reward, token)}` : "no reward",
    `${formatDuration(terms.liveness)} to dispute`,
  ].join(", ");
}

export function warningsOf({ terms, token }: Plan, { network, liquidity = 0n }: Draft): Finding[] {
  const warnings: Finding[] = [];
  const collateral = tokenOf(network, network.collateral);
  const unit = 10n ** BigInt(token.decimals);
  // Tokens have a price only on a chain, so two are compared only if both are dollars.
  const comparable =
    collateral.address === token.address || [collateral, token].every(({ symbol }) => /USD/i.test(symbol));
  const advised = (liquidity * unit) / 10n ** BigInt(collateral.decimals) / SMALL_BOND_DIVISOR;
  // The minimum is known only on the chain. A final fee of 250 dollars makes it 250, or on OOv3 500.
  const [fee, usual] = [250n * unit, 500n * unit];
  const bond = terms.bond > 0n ? `A bond of ${formatAmount(terms.bond, token)}` : "The oracle's minimum bond";
  const isRaised = /USD/i.test(token.symbol) && terms.bond > 0n && terms.bond < fee;
  if (comparable && (isRaised ? fee : terms.bond || usual) < advised) {
    warnings.push({
      field: "bond",
      message: `${bond} is small beside the liquidity of ${formatAmount(liquidity, collateral)}: a false answer is cheap to try.`,
      fix: `Set bond to ${formatAmount(advised > usual ? advised : usual, token)} or more, or lengthen liveness.`,
    });
  } else if (isRaised) {
    warnings.push({
      field: "bond",
      message: `${bond} is below UMA's usual fee of ${formatAmount(fee, token)}, so the adapter will raise it to the oracle's minimum.`,
      fix: `Leave bond out, or set it to ${formatAmount(usual, token)} or more.`,
    });
  }
  if (terms.escalationManager) {
    warnings.push({
      field: "escalationManager",
      message: "Whoever controls it can block proposals and disputes, and can decide the answer.",
      fix: "Leave it out unless traders trust it. A market needs it listed in the registry.",
    });
  }
  return warnings;
}
