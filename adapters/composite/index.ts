import { iOracleAdapterAbi } from "../../generated/abis.js";
import { readAnswer } from "../kit/answer.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { refOf, type Outcome, type Question, type QuestionRef } from "../../core/question.js";
import type { Resolver } from "../kit/definition.js";
import { compositeReverts } from "./reverts.js";
import { decodeComposite, decodeQuorum } from "./terms.js";

type Decide = (question: Question, outcomes: Outcome[]) => Outcome;

const children = ({ chainId }: NetworkSettings, { question }: QuestionRef): QuestionRef[] =>
  decodeComposite(question.terms).children.map((child) => refOf(chainId, child.adapter, child.question));

/** Its one step is to record what its children's answers add up to. Each child is moved on by its own definition. */
function composite(backend: string, contract: string, describe: Resolver["describe"], decide: Decide): Resolver {
  return {
    backend,
    contract,
    reverts: compositeReverts,
    describe,
    children,
    async progress({ client, network, now }, asked) {
      const { adapter, question, outcome } = asked;
      if (outcome !== "pending") return { stage: "final", next: [], steps: [] };
      if (now <= question.time) {
        const from = question.time + 1;
        return {
          stage: "waiting",
          next: [{ what: "resolve its sources", who: "anyone", from }],
          steps: [],
          wakeAt: from,
        };
      }

      const answers = await Promise.all(children(network, asked).map((child) => readAnswer(client, child)));
      const decided = decide(
        question,
        answers.map((answer) => answer.outcome),
      );
      if (decided === "pending") {
        const watch = answers.filter((answer) => answer.outcome === "pending").map(({ id }) => id);
        return { stage: "open", next: [{ what: "resolve its sources", who: "anyone" }], steps: [], watch };
      }
      const call = { address: adapter, abi: iOracleAdapterAbi, functionName: "resolve", args: [question, "0x"] };
      return {
        stage: "ready",
        next: [{ what: `record the outcome, ${decided}`, who: "anyone" }],
        steps: [{ action: decided === "unanswered" ? "close" : "settle", call }],
      };
    },
  };
}

export const fallback = composite(
  "fallback",
  "FallbackAdapter",
  () => "the first of its sources that answers",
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

export const quorum = composite("quorum", "QuorumAdapter", describeQuorum, tally);

/** Every adapter that is made of others. */
export const composites: readonly Resolver[] = [fallback, quorum];
