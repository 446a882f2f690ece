import { formatUnits } from "viem";
import { InputError } from "../../../core/errors.js";
import { formatAmount } from "../../../core/format.js";
import { parseDecimal } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { collateralOf } from "../../../sdk/market/contract.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { networkOf } from "../../network.js";
import { titleOf } from "./claim.js";
import { expiryOf, isAll, limitOf, parseSide, reportTrade, type TradeCli } from "./trade.js";

export default async function sell(cli: TradeCli, claim: string, typedSide: string, typed: string): Promise<void> {
  const [id, side, least, network] = [parseId(claim), parseSide(typedSide), limitOf(cli), await networkOf(cli)];
  const collateral = collateralOf(network);
  const given = isAll(typed) ? undefined : parseDecimal(typed, collateral.decimals);
  const expiry = expiryOf(cli);
  const sender = await connectWallet(cli, undefined, network);
  const valora = new ValoraClient(sender);

  const [found, position] = await Promise.all([valora.getClaim(id), valora.getPosition(id)]);
  const held = position.shares[side];
  const whole = (units: bigint): string => formatUnits(units, collateral.decimals);
  const order = { claimId: id, side, shares: given ?? held };
  if (held === 0n || order.shares > held) {
    throw new InputError(`${position.account} holds ${whole(held)} ${side} shares of this claim, too few to sell.`);
  }
  const { amount } = await valora.quoteSell(order);
  const minAmount = least(amount);
  await sender.confirm([
    ["Claim", titleOf(found)],
    ["Sell", `${whole(order.shares)} ${side} shares`],
    ["For", `${formatAmount(amount, collateral)}, and no less than ${whole(minAmount)}`],
  ]);
  await reportTrade(cli, sender, valora, {
    id,
    side,
    hash: await valora.sellShares({ ...order, ...expiry, minAmount }),
  });
}
