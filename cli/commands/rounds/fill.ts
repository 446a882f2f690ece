import { formatAnswer } from "../../../core/format.js";
import { readBack } from "../../../core/rpc/connection.js";
import { quote } from "../../../core/values/index.js";
import { findStaking, planFill } from "../../../sdk/staking/rounds.js";
import { costOf } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { findAnswerable } from "../questions/subject.js";
import { summaryOf, termsOf } from "../questions/terms.js";
import { reportRounds } from "./report.js";

export default async function fill(cli: Cli, typedId: string, typedAnswer: string, amount?: string): Promise<void> {
  const given = parseId(typedId);
  const sender = await connectWallet(cli);
  const { connection, status } = await findAnswerable(sender, given);
  const target = await findStaking(connection, status.id);
  const { id, outcomes } = target.status;

  const { answer, call } = await planFill(connection, target, typedAnswer, amount);
  const said = formatAnswer(answer, outcomes);
  await sender.confirm([
    ["Question", `${id} on staking`],
    ["Text", quote(termsOf(sender.network, target.status).text ?? "")],
    ...(status.clarifications ?? []).map(({ text }) => ["Clarification", text] as const),
    ["Terms", summaryOf(sender.network, target.status) ?? ""],
    ["Stake on", `${said}, in round ${target.state.rounds + 1}`],
    ["Cost", `at most ${costOf(sender.network, [call])}`],
    ["Risk", "once the round is full, the stake is lost if another answer stands"],
  ]);
  const { transactionHash: hash } = await connection.send(call);
  cli.out.print(`Staked on ${said}.`, "");
  await readBack({ id, hash }, () => reportRounds(cli, connection, id, { hash }));
}
