import { isAddressEqual } from "viem";
import { holds, type Condition } from "../../core/condition.js";
import { formatCondition, formatTime, formatValue } from "../../core/format.js";
import type { Network, NetworkSettings } from "../../core/networks/network.js";
import { refOf, type Outcome, type Question, type QuestionRef } from "../../core/question.js";
import { readAnswer } from "../kit/answer.js";
import type { Asked, Progress, Resolver } from "../kit/definition.js";
import { resolveCall } from "../kit/prices/progress.js";
import { compositeReverts } from "./reverts.js";
import { decodeComposite, decodeConditions, decodeQuorum } from "./terms.js";

type Decide = (question: Question, outcomes: Outcome[], values?: bigint[]) => Outcome;

/** The records of the adapters whose every question can be answered early. */
const EARLY = ["EarlyAdapter", "ChainlinkTouchAdapter"];

const children = ({ chainId }: NetworkSettings, { question }: QuestionRef): QuestionRef[] =>
  decodeComposite(question.terms).children.map((child) => refOf(chainId, child.adapter, child.question));

function decided(asked: Asked, outcome: Outcome): Progress {
  return {
    stage: "ready",
    next: [{ what: `record the outcome, ${outcome}`, who: "anyone" }],
    steps: [{ action: outcome === "unanswered" ? "close" : "settle", call: resolveCall(asked) }],
  };
}

/** Its one step is to record what its children's answers add up to. Each child is moved on by its own definition. */
function composite(
  own: Pick<Resolver, "backend" | "contract" | "describe" | "answersEarly">,
  decide: Decide,
): Resolver {
  return {
    ...own,
    reverts: compositeReverts,
    children,
    async progress({ client, network, now }, asked) {
      const { question, outcome } = asked;
      if (outcome !== "pending") return { stage: "final", next: [], steps: [] };
      const move = { what: "resolve its sources", who: "anyone" };
      const sources = children(network, asked);
      if (now <= question.time) {
        const from = question.time + 1;
        const [first] = own.answersEarly?.(network, asked) ? sources : [];
        if (!first) return { stage: "waiting", next: [{ ...move, from }], steps: [], wakeAt: from };
        if ((await readAnswer(client, first)).outcome === "yes") return decided(asked, "yes");
        return { stage: "open", next: [move], steps: [], wakeAt: from, watch: [first.id] };
      }

      const answers = await Promise.all(sources.map((child) => readAnswer(client, child)));
      const [outcomes, values] = [answers.map((each) => each.outcome), answers.map((each) => each.value)];
      const result = decide(question, outcomes, values);
      if (result !== "pending") return decided(asked, result);
      const watch = answers.filter((answer) => answer.outcome === "pending").map(({ id }) => id);
      return { stage: "open", next: [move], steps: [], watch };
    },
  };
}

function firstIsEarly(network: Network, ref: QuestionRef): boolean {
  const [first] = decodeComposite(ref.question.terms).children;
  const early = EARLY.flatMap((name) => network.contracts[name]?.address ?? []);
  return first !== undefined && early.some((address) => isAddressEqual(address, first.adapter));
}

export const fallback = composite(
  {
    backend: "fallback",
    contract: "FallbackAdapter",
    describe: () => "the first of its sources that answers",
    answersEarly: firstIsEarly,
  },
  (_question, outcomes) => outcomes.find((outcome) => outcome !== "unanswered") ?? "unanswered",
);

const describeQuorum: Resolver["describe"] = (_network, terms) =>
  `${decodeQuorum(terms)} of its ${decodeComposite(terms).children.length} sources must agree`;

/** What these outcomes add up to, if no other source of the quorum answers. */
export const tally: Decide = ({ terms }, outcomes) => {
  const needed = decodeQuorum(terms);
  const votes = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  const candidates = ["yes", "no", "ambiguous"] as const;
  const reachable = candidates.some((outcome) => votes(outcome) + votes("pending") >= needed);
  return candidates.find((outcome) => votes(outcome) >= needed) ?? (reachable ? "pending" : "unanswered");
};

export const quorum = composite({ backend: "quorum", contract: "QuorumAdapter", describe: describeQuorum }, tally);

/** `>= 3000 and < 3200 USD`, or with a start, `> its value at 2030-06-30T12:00:00Z`. */
export function formatComparison(conditions: readonly Condition[], startsAt?: number): string {
  if (startsAt === undefined) return conditions.map(formatCondition).join(" and ");
  const start = `its value at ${formatTime(startsAt)}`;
  const plus = (threshold: bigint): string => (threshold === 0n ? "" : ` plus ${formatValue(threshold)}`);
  return conditions.map(({ operator, threshold }) => `${operator} ${start}${plus(threshold)}`).join(" and ");
}

const describeComparison: Resolver["describe"] = (_network, terms) =>
  `its source's number is ${formatComparison(decodeConditions(terms), decodeComposite(terms).children[1]?.question.time)}`;

const compare: Decide = ({ terms }, outcomes, [end = 0n, start = 0n] = []) =>
  (["unanswered", "pending", "ambiguous"] as const).find((outcome) => outcomes.includes(outcome)) ??
  (decodeConditions(terms).every((condition) => holds(condition, end - start)) ? "yes" : "no");

export const comparison = composite(
  { backend: "comparison", contract: "ComparisonAdapter", describe: describeComparison },
  compare,
);

/** Every adapter whose terms list the questions that it is decided from. */
export const composites: readonly Resolver[] = [fallback, quorum, comparison];
