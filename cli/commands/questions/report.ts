import { formatUnits } from "viem";
import { formatAmount, formatAnswer, formatDuration, formatTime, formatValue } from "../../../core/format.js";
import { unitFor } from "../../../core/networks/names.js";
import type { Network } from "../../../core/networks/network.js";
import { choiceAt } from "../../../core/payout.js";
import type { Move } from "../../../adapters/kit/definition.js";
import type { Status } from "../../../sdk/oracle/status.js";
import type { Cli } from "../../command.js";
import type { Row } from "../../kinds.js";
import { quoted, style, table } from "../../output.js";
import { claimRecord, eventRows } from "../market/claim.js";
import type { Subject } from "./subject.js";
import { summaryOf, termsOf } from "./terms.js";

const isAnswered = ({ outcome }: Status): boolean => outcome !== "pending" && outcome !== "unanswered";

function recordOf(network: Network, status: Status): object {
  const { id, backend, adapter, outcome, stage, question, next, proposals, stakes, children, outcomes } = status;
  const whole = (amount: bigint): string => formatUnits(amount, stakes ? unitFor(network, stakes.token).decimals : 0);
  return {
    id,
    backend,
    adapter,
    outcome,
    stage,
    value: isAnswered(status) ? formatValue(status.value) : undefined,
    time: question.time,
    deadline: question.deadline,
    summary: summaryOf(network, status),
    ...termsOf(network, status),
    next,
    proposals: proposals.map((proposal) => ({ ...proposal, answer: formatAnswer(proposal.answer, outcomes) })),
    ...(outcomes && { outcomes, winner: isAnswered(status) ? (choiceAt(outcomes, status.value) ?? null) : null }),
    attempt: status.attempt?.id,
    clarifiers: status.clarifiers,
    clarifications: status.clarifications,
    stakes: stakes && { token: stakes.token, bond: whole(stakes.bond), reward: whole(stakes.reward) },
    children: children.map((child) => recordOf(network, child)),
  };
}

function describeMove({ what, who, from, until }: Move, now: number): string {
  const at = (time: number): string => `${formatTime(time)} (in ${formatDuration(time - now)})`;
  const when = [from !== undefined && from > now && `from ${at(from)}`, until !== undefined && `until ${at(until)}`];
  return [`${what}: ${who}`, ...when.filter(Boolean)].join(", ");
}

function rowsOf(network: Network, status: Status): string[][] {
  const { outcome, stakes, question, children, now, outcomes, attempt } = status;
  const winner = isAnswered(status) ? choiceAt(outcomes, status.value) : undefined;
  const value = isAnswered(status) && !outcomes ? ` (value ${formatValue(status.value)})` : "";
  const amount = (units: bigint): string => (stakes ? formatAmount(units, unitFor(network, stakes.token)) : "");
  const terms = summaryOf(network, status);
  // A fallback or quorum repeats its sources' moves, and they are shown with each source.
  const moves = status.next.filter(({ what }) => !children.some(({ backend }) => what.startsWith(`${backend}: `)));
  return [
    ["Question", status.id],
    ["Backend", status.backend],
    ...(terms ? [["Terms", terms]] : []),
    ["Time", `${formatTime(question.time)}, deadline ${formatTime(question.deadline)}`],
    ["Stage", status.stage],
    ["Outcome", style.bold(winner ?? outcome) + value],
    ...(attempt ? [["Attempt", `${attempt.id}, about ${formatTime(attempt.question.time)}`]] : []),
    ...(stakes ? [["Stakes", `bond ${amount(stakes.bond)}, reward ${amount(stakes.reward)}`]] : []),
    ...status.proposals.map(({ answer, payee, disputed, key }) => [
      "Proposal",
      `${formatAnswer(answer, outcomes)} by ${payee}${disputed ? ", disputed" : ""}, key ${key}`,
    ]),
    ...moves.map((move) => ["Next", describeMove(move, now)]),
  ];
}

function clarificationLines({ clarifiers, clarifications = [] }: Status): string[] {
  if (!clarifiers) return [];
  if (clarifications.length === 0)
    return [`Voters heed clarifications by ${clarifiers.join(", ")}. There is none yet.`];
  return clarifications.flatMap(({ author, postedAt, text }) => [
    style.bold(`Clarification by ${author}, ${formatTime(postedAt)}`),
    ...quoted(text, ""),
  ]);
}

function linesOf(network: Network, status: Status, above: readonly Row[] = []): string[] {
  const { text } = termsOf(network, status);
  return [
    ...table([...above, ...rowsOf(network, status)]),
    ...(text ? quoted(text, "") : []),
    ...clarificationLines(status),
    ...status.children.flatMap((child, i) => [
      "",
      ...[style.bold(`Source ${i + 1}`), ...linesOf(network, child)].map((line) => line && `  ${line}`),
    ]),
  ];
}

/** Prints where a question stands. `more` joins the JSON. */
export function report(
  { out }: Cli,
  { connection: { network }, status, claim, event }: Subject,
  more: object = {},
): void {
  const ids = { id: claim?.id ?? event?.id ?? status.id, questionId: status.id };
  const claims = event?.claims.map((each) => claimRecord(network, each));
  const market = { claim: claim && claimRecord(network, claim), set: event?.claims[0]?.set && { ...event, claims } };
  // The question of a set says yes for whichever outcome wins, so a claim of it speaks for itself.
  const own = claim?.set && claim.outcome !== "pending" && { outcome: claim.outcome };
  out.result(
    { ...recordOf(network, status), ...ids, ...own, now: status.now, ...market, ...more },
    ...linesOf(network, status, event && eventRows(network, event, { withTerms: false })),
  );
}
