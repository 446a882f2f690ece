import { formatAnswer } from "../../../core/format.js";
import { parseAddress, quote } from "../../../core/values/index.js";
import { readBack } from "../../../core/rpc/connection.js";
import { planProposal, sendPlan } from "../../../sdk/oracle/actions.js";
import { flatten } from "../../../sdk/oracle/status.js";
import { costOf } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { report } from "./report.js";
import { findAnswerable, findSubject } from "./subject.js";
import { termsOf } from "./terms.js";

type Options = { evidence?: string; payee?: string };

export default async function propose(cli: Cli<Options>, typedId: string, typedAnswer: string): Promise<void> {
  const id = parseId(typedId);
  const payee = cli.options.payee === undefined ? undefined : parseAddress(cli.options.payee);
  const sender = await connectWallet(cli);
  const { connection, status } = await findAnswerable(sender, id);

  const plan = await planProposal(connection, status.id, typedAnswer, { evidence: cli.options.evidence, payee });
  const target = flatten(status).find((one) => one.id === plan.id) ?? status;
  const answer = formatAnswer(plan.answer, target.outcomes);
  await sender.confirm([
    ["Question", `${plan.id} on ${target.backend}`],
    ["Text", quote(termsOf(sender.network, target).text ?? "")],
    ...(status.clarifications ?? []).map(({ text }) => ["Clarification", text] as const),
    ["Propose", answer],
    ["Payee", payee ?? sender.account.address],
    ["Cost", costOf(sender.network, plan.calls)],
    ["Risk", "the bond is lost if a dispute goes against the answer"],
  ]);
  const { hash } = await sendPlan(connection, plan);
  cli.out.print(`Proposed ${answer} on ${target.backend}.`, "");
  report(cli, await readBack({ id, hash }, () => findSubject(sender, id)), { hash });
}
