import { formatAmount, formatTime } from "../../../core/format.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { describeCost } from "../../amounts.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { locating, openQuestion, settlementRows } from "../../inputs.js";
import { networkOf } from "../../network.js";
import { table } from "../../output.js";
import { claimRecord, claimRows } from "./claim.js";

export default async function create(cli: Cli, path: string): Promise<void> {
  const network = await networkOf(cli);
  const file = await openQuestion(cli, path, network);
  const sender = await connectWallet(cli, undefined, network);
  const valora = new ValoraClient(sender);

  const { costs } = await locating(file, () => valora.tryProposeClaim(file.claim));
  await sender.confirm([
    ["Create", file.claim.title],
    ["Ends", formatTime(file.claim.endsAt)],
    ...settlementRows(file),
    ["Liquidity", `${formatAmount(file.claim.liquidity, valora.collateral)}, locked and at risk until it is resolved`],
    ["Cost", describeCost(network, costs)],
  ]);
  const claim = await valora.proposeClaim(file.claim);
  cli.out.result(claimRecord(network, claim), ...table([...claimRows(network, claim), ["Question", claim.questionId]]));
}
