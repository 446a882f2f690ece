import { formatAnswer } from "../../../core/format.js";
import { quote } from "../../../core/values/index.js";
import { readBack } from "../../../core/rpc/connection.js";
import { planDispute, sendPlan } from "../../../sdk/oracle/actions.js";
import { flatten } from "../../../sdk/oracle/status.js";
import { costOf } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { report } from "./report.js";
import { findAnswerable, findSubject } from "./subject.js";
import { termsOf } from "./terms.js";

export default async function dispute(cli: Cli<{ proposal?: string }>, typed: string): Promise<void> {
  const id = parseId(typed);
  const key = cli.options.proposal === undefined ? undefined : parseId(cli.options.proposal);
  const sender = await connectWallet(cli);
  const { connection, status } = await findAnswerable(sender, id);

  const plan = await planDispute(connection, status.id, { proposal: key });
  const isStake = plan.calls.some(({ functionName }) => functionName === "stake");
  if (isStake) {
    cli.out.warn(
      "This stakes on the opposite answer, and all of it is lost if the verdict is ambiguous. " +
        `To stake on that instead: round fill ${plan.id} ambiguous`,
    );
  }
  const target = flatten(status).find((one) => one.id === plan.id) ?? status;
  const proposal = target.proposals.findLast((one) => (key ? one.key === key : !one.disputed));
  await sender.confirm([
    ["Question", `${plan.id} on ${target.backend}`],
    ["Text", quote(termsOf(sender.network, target).text ?? "")],
    [
      "Dispute",
      proposal
        ? `${formatAnswer(proposal.answer, target.outcomes)}, proposed by ${proposal.payee}`
        : "the live proposal",
    ],
    ["Cost", costOf(sender.network, plan.calls)],
    ["Risk", isStake ? "the stake is lost unless its answer stands" : "the bond is lost if the proposal is upheld"],
  ]);
  const { hash } = await sendPlan(connection, plan);
  cli.out.print(`Disputed the proposal on ${target.backend}.`, "");
  report(cli, await readBack({ id, hash }, () => findSubject(sender, id)), { hash });
}
