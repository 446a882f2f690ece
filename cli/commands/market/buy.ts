import { formatUnits } from "viem";
import { formatAmount } from "../../../core/format.js";
import { amountIn, parseAmount } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { mismatchError, warningsOn } from "../../../sdk/market/review.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { claimKindRows } from "../../kinds.js";
import { table } from "../../output.js";
import { titleOf } from "./claim.js";
import { askedLines, settledByRows } from "./settlement.js";
import { expiryOf, limitOf, parseSide, reportTrade, type TradeCli } from "./trade.js";

type BuyCli = TradeCli & Cli<{ acceptMismatch?: boolean }>;

export default async function buy(cli: BuyCli, claim: string, typedSide: string, typed: string): Promise<void> {
  const [id, side, given, least] = [parseId(claim), parseSide(typedSide), parseAmount(typed), limitOf(cli)];
  const expiry = expiryOf(cli);
  const sender = await connectWallet(cli);
  const valora = new ValoraClient(sender);
  const { collateral } = valora;

  const { acceptMismatch } = cli.options;
  const order = { claimId: id, side, amount: amountIn(given, collateral, "amount"), acceptMismatch };
  const [found, { shares }] = await Promise.all([valora.getClaim(id), valora.quoteBuy(order)]);
  cli.out.note(...table(settledByRows(found)), ...askedLines(found));
  if (found.mismatches && !acceptMismatch) throw mismatchError(found, "Add --accept-mismatch to buy all the same.");
  for (const warning of warningsOn(found)) sender.onWarning?.(warning);
  // The limit comes from the quote that the user saw, however long they take to agree.
  const minShares = least(shares);
  const whole = (units: bigint): string => formatUnits(units, collateral.decimals);
  await sender.confirm([
    ["Claim", titleOf(found)],
    ...claimKindRows(found),
    ["Buy", `${whole(shares)} ${side} shares, and no fewer than ${whole(minShares)}`],
    ["Cost", `${formatAmount(order.amount, collateral)}, and gas`],
  ]);
  await reportTrade(cli, sender, valora, {
    id,
    side,
    hash: await valora.buyShares({ ...order, ...expiry, minShares }),
  });
}
