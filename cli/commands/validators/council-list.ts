import { readPoll } from "../../../adapters/validators/poll.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import type { Cli } from "../../command.js";
import { connect } from "../../connect.js";
import { parseBlock, readFlag } from "../../flags.js";
import { contextOf, matterLines, matterRecord, readMatter, type Matter } from "./council.js";

export default async function list(cli: Cli<{ fromBlock?: string }>): Promise<void> {
  const fromBlock = readFlag(cli, "fromBlock", parseBlock);
  const reader = await connect(cli);
  const context = await contextOf(reader);
  const { network, now } = context;
  const pending = await createOracleClient(reader).list({ backend: "validators", outcome: "pending", fromBlock });

  const matters: Matter[] = [];
  for (const asked of pending.filter(({ question }) => question.time < now)) {
    const poll = await readPoll(context, asked.id);
    if (poll.phase === "escalated") matters.push(await readMatter(context, asked, poll));
  }
  if (matters.length === 0) cli.out.print(`Nothing on ${network.name} is before the council.`);
  for (const [i, matter] of matters.sort((a, b) => a.poll.at - b.poll.at).entries()) {
    cli.out.result(matterRecord(network, matter), ...(i > 0 ? [""] : []), ...matterLines(network, matter));
  }
}
