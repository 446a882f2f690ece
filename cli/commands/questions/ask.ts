import { formatTime } from "../../../core/format.js";
import { Connection } from "../../../core/rpc/connection.js";
import { adapterRevertsOn } from "../../../sdk/oracle/resolvers.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { costOf } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { locating, openQuestion, settlementRows } from "../../inputs.js";
import { networkOf } from "../../network.js";

export default async function ask(cli: Cli, path: string): Promise<void> {
  const network = await networkOf(cli);
  const file = await openQuestion(cli, path, network);
  const sender = await connectWallet(cli, undefined, network);
  const oracles = createOracleClient(sender);

  await locating(file, () => oracles.tryAsk(file.question));
  const context = await new Connection(sender, adapterRevertsOn(network)).context();
  const { rewards } = await prepareQuestion(context, file.question, sender.account.address);
  await sender.confirm([
    ["Ask", file.claim.title],
    ["As of", formatTime(file.claim.endsAt)],
    ...settlementRows(file),
    ["Cost", costOf(network, rewards)],
  ]);

  const { id, backend, adapter, question, hashes } = await oracles.ask(file.question);
  const verb = hashes.length > 0 ? "Asked" : "Already asked";
  cli.out.result({ id, backend, adapter, question, hashes }, `${verb} on ${backend}: question ${id}`);
}
