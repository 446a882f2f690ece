import { formatAmount } from "../../../core/format.js";
import { amountIn, parseAmount } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { warningsOn } from "../../../sdk/market/review.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { claimKindRows } from "../../kinds.js";
import { table } from "../../output.js";
import { formatPrice, titleOf } from "./claim.js";
import { reportPosition } from "./position.js";
import { askedLines, settledByRows } from "./settlement.js";
import { expiryOf, slippageOf, type TradeCli } from "./trade.js";

export default async function addLiquidity(cli: TradeCli, claim: string, typed: string): Promise<void> {
  const [id, given, slippageBps, expiry] = [parseId(claim), parseAmount(typed), slippageOf(cli), expiryOf(cli)];
  const sender = await connectWallet(cli);
  const valora = new ValoraClient(sender);

  const [amount, found] = [amountIn(given, valora.collateral, "amount"), await valora.getClaim(id)];
  cli.out.note(...table(settledByRows(found)), ...askedLines(found));
  for (const warning of warningsOn(found)) sender.onWarning?.(warning);
  await sender.confirm([
    ["Claim", titleOf(found)],
    ...claimKindRows(found),
    ["Add", `${formatAmount(amount, valora.collateral)} of liquidity, with YES at ${formatPrice(found.yes)}`],
    ["Risk", "It earns no fees, and loses to traders who turn out to be right."],
  ]);
  await reportPosition(cli, valora, id, await valora.addLiquidity({ claimId: id, amount, slippageBps, ...expiry }));
}
