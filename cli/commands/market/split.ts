import { formatAmount } from "../../../core/format.js";
import { amountIn, parseAmount } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { titleOf } from "./claim.js";
import { reportPosition } from "./position.js";

export default async function split(cli: Cli, claim: string, typed: string): Promise<void> {
  const [id, given] = [parseId(claim), parseAmount(typed)];
  const sender = await connectWallet(cli);
  const valora = new ValoraClient(sender);

  const amount = amountIn(given, valora.collateral, "amount");
  await sender.confirm([
    ["Claim", titleOf(await valora.getClaim(id))],
    ["Split", `${formatAmount(amount, valora.collateral)} into as many YES and NO shares`],
  ]);
  await reportPosition(cli, valora, id, await valora.splitPairs({ claimId: id, amount }));
}
