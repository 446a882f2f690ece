import { formatUnits } from "viem";
import { formatAmount } from "../../../core/format.js";
import { unitFor } from "../../../core/networks/names.js";
import { findStaking, planLeave } from "../../../sdk/staking/rounds.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { findSubject } from "../questions/subject.js";

export default async function leave(cli: Cli, typed: string): Promise<void> {
  const given = parseId(typed);
  const sender = await connectWallet(cli);
  const { connection, status } = await findSubject(sender, given);
  const target = await findStaking(connection, status.id);
  const { id } = target.status;

  const { amount, call } = await planLeave(connection, target);
  const unit = unitFor(sender.network, target.state.terms.token);
  await sender.confirm([
    ["Question", `${id} on staking`],
    ["Take back", formatAmount(amount, unit)],
  ]);
  const { transactionHash: hash } = await connection.send(call);
  cli.out.result({ id, amount: formatUnits(amount, unit.decimals), hash }, `Took back ${formatAmount(amount, unit)}.`);
}
