import { spelledAsIn } from "../../../sdk/files/names.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import type { ClaimFilters } from "../../../sdk/market/types.js";
import type { Cli } from "../../command.js";
import { connect } from "../../connect.js";
import { parseBlock, readFlag } from "../../flags.js";
import { table } from "../../output.js";
import { claimRecord, claimRows } from "./claim.js";

export default async function list(cli: Cli<Partial<Record<keyof ClaimFilters, string>>>): Promise<void> {
  const { status = "all", category, search, sort = "newest" } = cli.options;
  const fromBlock = readFlag(cli, "fromBlock", parseBlock);
  const valora = new ValoraClient(await connect(cli));
  // The client checks the words, and names the choices.
  const filters = { status: status.toLowerCase(), category, search, sort: spelledAsIn(["endsAt"], sort.toLowerCase()) };
  const claims = await valora.getClaims({ ...filters, fromBlock } as ClaimFilters);
  if (claims.length === 0) cli.out.print(`No claim on ${valora.network.name} matches.`);
  claims.forEach((claim, i) => {
    const lines = table(claimRows(valora.network, claim));
    cli.out.result(claimRecord(valora.network, claim), ...(i > 0 ? [""] : []), ...lines);
  });
}
