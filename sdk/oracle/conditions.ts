// Conditions of Gnosis's Conditional Tokens that pay by an adapter's answer.
import type { Address, Hex } from "viem";
import type { Asked, Call, Context, Progress, Step } from "../../adapters/kit/definition.js";
import { defineReverts, InputError } from "../../core/errors.js";
import { deploymentOf, type Network } from "../../core/networks/network.js";
import type { PayoutRule } from "../../core/payout.js";
import type { QuestionRef } from "../../core/question.js";
import { clarificationsAbi, conditionalTokensReporterAbi as abi } from "../../generated/abis.js";

const REPORTER = "ConditionalTokensReporter";
const PAGE = 100n;
/** The rest are found at the next look. */
const REPORTS_AT_ONCE = 8;

/** What the reporter, a payout rule and the board of clarifications can revert with. */
export const consumerReverts = defineReverts([...abi, ...clarificationsAbi], {
  UnknownCondition: (id) => `Nobody has prepared condition ${id} with this reporter.`,
  TooManyOutcomes: (count, limit) => `A set has ${limit} outcomes at most, not ${count}.`,
  RangeEmpty: (index) => `Range ${index + 1n} of the payout rule is empty.`,
  RangesOverlap: (first, second) => `Outcomes ${first + 1n} and ${second + 1n} overlap, so both could win.`,
  ClarificationSize: (size, limit) => `The text is ${size} bytes, and a clarification takes 1 to ${limit}.`,
  TooManyClarifications: (limit) => `A question takes ${limit} clarifications at most.`,
});

export function reporterOn(network: Network): { address: Address; abi: typeof abi } {
  if (network.conditionalTokens || REPORTER in network.contracts) return { ...deploymentOf(network, REPORTER), abi };
  throw new InputError(`The file of ${network.name} names no conditionalTokens. Add its address, and deploy again.`);
}

/** A condition's id, and the call that prepares it. That is absent if the reporter has it already. */
export async function planCondition(
  { client, network }: Context,
  { id, adapter, question }: QuestionRef,
  rule: PayoutRule,
): Promise<{ conditionId: Hex; conditionalTokens: Address; call?: Call }> {
  const { address } = reporterOn(network);
  const [conditionId, conditionalTokens] = await Promise.all([
    client.readContract({ address, abi, functionName: "conditionIdOf", args: [adapter, id, rule] }),
    client.readContract({ address, abi, functionName: "conditionalTokens" }),
  ]);
  const { questionId } = await client.readContract({ address, abi, functionName: "conditionOf", args: [conditionId] });
  const call = { address, abi, functionName: "prepare", args: [adapter, question, rule] };
  return { conditionId, conditionalTokens, ...(questionId !== id && { call }) };
}

async function reportSteps({ client, network }: Context, { id, adapter, outcome }: Asked): Promise<Step[]> {
  const address = network.contracts[REPORTER]?.address;
  if (!address || outcome === "pending") return [];
  for (let start = 0n; ; start += PAGE) {
    const args = [adapter, id, start, PAGE] as const;
    const [ids, reported] = await client.readContract({ address, abi, functionName: "conditionsOn", args });
    const due = ids.filter((_, i) => !reported[i]).slice(0, REPORTS_AT_ONCE);
    if (due.length > 0 || ids.length < PAGE) {
      return due.map((each) => ({ action: "release", call: { address, abi, functionName: "report", args: [each] } }));
    }
  }
}

/** Adds to a final question the steps that report it to Conditional Tokens. They go first, as traders wait for them. */
export async function withReports<progress extends Pick<Progress, "next" | "steps">>(
  context: Context,
  asked: Asked,
  progress: progress,
): Promise<progress> {
  const steps = await reportSteps(context, asked);
  if (steps.length === 0) return progress;
  const next = [{ what: "report it to Conditional Tokens", who: "anyone" }, ...progress.next];
  return { ...progress, next, steps: [...steps, ...progress.steps] };
}
