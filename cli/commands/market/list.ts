import { spelledAsIn } from "../../../sdk/files/names.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import type { ClaimFilters } from "../../../sdk/market/types.js";
import type { Cli } from "../../command.js";
import { connect } from "../../connect.js";
import { parseBlock, readFlag } from "../../flags.js";
import { printEvent } from "./claim.js";

export default async function list(cli: Cli<Partial<Record<keyof ClaimFilters, string>>>): Promise<void> {
  const { status = "all", category, search, sort = "newest" } = cli.options;
  const fromBlock = readFlag(cli, "fromBlock", parseBlock);
  const valora = new ValoraClient(await connect(cli));
  // The client checks the words, and names the choices.
  const filters = { status: status.toLowerCase(), category, search, sort: spelledAsIn(["endsAt"], sort.toLowerCase()) };
  const events = await valora.getEvents({ ...filters, fromBlock } as ClaimFilters);
  if (events.length === 0) cli.out.print(`No claim on ${valora.network.name} matches.`);
  events.forEach((event, i) => {
    if (i > 0) cli.out.print("");
    printEvent(cli, valora.network, event);
  });
}
