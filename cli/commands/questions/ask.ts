import { formatTime } from "../../../core/format.js";
import type { Network } from "../../../core/networks/network.js";
import { Connection } from "../../../core/rpc/connection.js";
import { adapterRevertsOn } from "../../../sdk/oracle/resolvers.js";
import type { QuestionFile } from "../../../sdk/files/question.js";
import { createOracleClient, type OracleClient } from "../../../sdk/oracle/client.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { costOf } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { locating, openQuestion, settlementRows } from "../../inputs.js";
import { networkOf } from "../../network.js";

/** Reads a question file, tries it on the chain, and has the user agree to what asking it costs. */
export async function confirmAsking(
  cli: Cli,
  path: string,
  network: Network,
  verb: string,
): Promise<{ oracles: OracleClient; file: QuestionFile }> {
  const file = await openQuestion(cli, path, network);
  const sender = await connectWallet(cli, undefined, network);
  const oracles = createOracleClient(sender);

  await locating(file, () => oracles.tryAsk(file.question));
  const context = await new Connection(sender, adapterRevertsOn(network)).context();
  const { rewards } = await prepareQuestion(context, file.question, sender.account.address);
  await sender.confirm([
    [verb, file.claim.title],
    ["As of", formatTime(file.claim.endsAt)],
    ...settlementRows(file),
    ["Cost", costOf(network, rewards)],
  ]);
  return { oracles, file };
}

export default async function ask(cli: Cli, path: string): Promise<void> {
  const { oracles, file } = await confirmAsking(cli, path, await networkOf(cli), "Ask");
  const { id, backend, adapter, question, hashes } = await oracles.ask(file.question);
  const verb = hashes.length > 0 ? "Asked" : "Already asked";
  cli.out.result({ id, backend, adapter, question, hashes }, `${verb} on ${backend}: question ${id}`);
}
