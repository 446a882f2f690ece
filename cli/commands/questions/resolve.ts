import { readBack } from "../../../core/rpc/connection.js";
import { resolveAll } from "../../../sdk/oracle/actions.js";
import { unpublished } from "../../../sdk/oracle/publishing.js";
import { flatten } from "../../../sdk/oracle/status.js";
import { costOf } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { report } from "./report.js";
import { findSubject, isRejected } from "./subject.js";

export default async function resolve(cli: Cli, typed: string): Promise<void> {
  const id = parseId(typed);
  const sender = await connectWallet(cli);
  const subject = await findSubject(sender, id);
  const { connection, status } = subject;

  const due = flatten(status).flatMap(({ backend, steps }) => steps.map((step) => ({ backend, ...step })));
  if (due.length === 0) {
    cli.out.print(status.outcome === "pending" ? "Nothing is due yet." : "It is already final.", "");
    return report(cli, subject, { hashes: [] });
  }
  const calls = due.map(({ call }) => call);
  await sender.confirm([
    ["Question", status.id],
    ["Steps", `${due.map(({ backend, action }) => `${action} on ${backend}`).join(", ")}, and any that follow`],
    ["Cost", costOf(sender.network, calls)],
  ]);
  const { hashes } = await resolveAll(connection, status.id, isRejected(subject) ? unpublished : undefined);
  report(cli, await readBack({ id, hashes }, () => findSubject(sender, id)), { hashes });
}
