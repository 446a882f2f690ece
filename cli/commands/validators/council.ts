import { formatUnits, isAddressEqual, type Address, type Hex } from "viem";
import type { Asked, Context } from "../../../adapters/kit/definition.js";
import { findValidatorsQuestion } from "../../../adapters/validators/client/question.js";
import { readBallots, readPoll, type Ballot, type Poll } from "../../../adapters/validators/poll.js";
import { validatorsReverts } from "../../../adapters/validators/reverts.js";
import { decodeTerms } from "../../../adapters/validators/terms.js";
import { OracleError } from "../../../core/errors.js";
import { formatAmount, formatTime } from "../../../core/format.js";
import { tokenOf, type Network } from "../../../core/networks/network.js";
import { outcomeAt } from "../../../core/question.js";
import { Connection } from "../../../core/rpc/connection.js";
import type { Reader } from "../../connect.js";
import { quoted, style, table } from "../../output.js";

/** A validators' question, as the council's commands show it. */
export interface Matter {
  id: Hex;
  text: string;
  time: number;
  poll: Poll;
  ballots: Ballot[];
}

export const contextOf = (reader: Reader): Promise<Context> => new Connection(reader, [validatorsReverts]).context();

export async function readMatter(context: Context, { id, question }: Asked, poll: Poll): Promise<Matter> {
  const ballots = await readBallots(context, id, poll);
  return { id, text: decodeTerms(question.terms).text, time: question.time, poll, ballots };
}

/** `id` is that of the question, or of what rests on it. */
export async function findMatter(context: Context, id: string): Promise<Matter> {
  const asked = await findValidatorsQuestion(context, id.trim() as Hex);
  return readMatter(context, asked, await readPoll(context, asked.id));
}

/** So that nobody is asked to confirm what the adapter would refuse them. */
export function requireCouncil({ poll }: Matter, account: Address): void {
  const { council } = poll.rules;
  if (!isAddressEqual(account, council))
    throw new OracleError(`This question's council is ${council}, not ${account}.`);
}

/** Why a question is before the council, if it is. */
function reasonOf({ poll, ballots }: Matter): string | undefined {
  const { phase, disputed, voters, minTurnout, yesWeight, noWeight } = poll;
  if (phase !== "escalated") return undefined;
  if (disputed) return `a validator disputed the proposed ${poll.outcome}`;
  if (ballots.some(({ fabricated }) => fabricated)) return "a vote was found fabricated";
  if (voters === 0) return "nobody voted on a traded claim";
  if (voters < minTurnout) return `${voters} voted, and ${minTurnout} are needed`;
  const [more, less] = yesWeight > noWeight ? [yesWeight, noWeight] : [noWeight, yesWeight];
  if (more === less || more < 2n * less) return "no side has two thirds of the weight";
  return "most voters, or most of their bonds, opposed the side with two thirds of the weight";
}

const countOf = ({ ballots }: Matter, side: "yes" | "no"): number =>
  ballots.filter(({ vote }) => outcomeAt(vote) === side).length;

export function matterRecord(network: Network, matter: Matter): object {
  const { id, text, time, poll } = matter;
  return {
    id,
    text,
    time,
    phase: poll.phase,
    outcome: poll.outcome,
    reason: reasonOf(matter),
    council: poll.rules.council,
    ruleBefore: poll.phase === "escalated" ? poll.at : undefined,
    yes: countOf(matter, "yes"),
    no: countOf(matter, "no"),
    volume: formatUnits(poll.volume, tokenOf(network, network.collateral).decimals),
  };
}

export function matterLines(network: Network, matter: Matter): string[] {
  const { id, text, time, poll } = matter;
  const rows: [string, string | undefined][] = [
    ["Question", id],
    ["About", formatTime(time)],
    ["Phase", poll.phase === "decided" ? `decided: ${poll.outcome}` : poll.phase],
    ["Reason", reasonOf(matter)],
    ["Council", poll.rules.council],
    ["Rule before", poll.phase === "escalated" ? formatTime(poll.at) : undefined],
    ["Votes", `${countOf(matter, "yes")} yes, ${countOf(matter, "no")} no`],
    ["Linked volume", formatAmount(poll.volume, tokenOf(network, network.collateral))],
  ];
  return [...table(rows.flatMap(([label, value]) => (value ? [[style.bold(label), value]] : []))), ...quoted(text)];
}
