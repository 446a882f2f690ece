import { planClarification, sendPlan } from "../../../sdk/oracle/actions.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { findSubject } from "./subject.js";

export default async function clarify(cli: Cli, typedId: string, text: string): Promise<void> {
  const id = parseId(typedId);
  const sender = await connectWallet(cli);
  const { connection, status } = await findSubject(sender, id);

  const plan = await planClarification(connection, status.id, text);
  await sender.confirm([
    ["Question", status.id],
    ["Clarify", text],
    ["Risk", "it cannot be changed or taken back"],
  ]);
  const { hash } = await sendPlan(connection, plan);
  cli.out.result({ id, questionId: status.id, hash }, "Posted. It counts for answers that are proposed from now on.");
}
