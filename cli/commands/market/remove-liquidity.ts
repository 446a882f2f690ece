import { formatUnits, parseEventLogs } from "viem";
import { formatAmount } from "../../../core/format.js";
import { amountIn, parseAmount } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { marketOn } from "../../../sdk/market/contract.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { titleOf } from "./claim.js";
import { reportPosition } from "./position.js";
import { isAll } from "./trade.js";

export default async function removeLiquidity(cli: Cli, claim: string, typed = "all"): Promise<void> {
  const [id, given] = [parseId(claim), isAll(typed) ? undefined : parseAmount(typed)];
  const sender = await connectWallet(cli);
  const valora = new ValoraClient(sender);
  const { collateral, network } = valora;

  const [amount, found] = [given && amountIn(given, collateral, "amount"), await valora.getClaim(id)];
  const worth = amount === undefined ? "all that can be removed" : formatAmount(amount, collateral);
  await sender.confirm([
    ["Claim", titleOf(found)],
    ["Remove", `${worth}, partly as shares unless the price is even`],
  ]);
  const isOver = found.status === "resolved" || found.status === "rejected";
  const hash = await (isOver && amount === undefined
    ? valora.withdrawLiquidity(id)
    : valora.removeLiquidity({ claimId: id, amount }));

  const [{ abi }, logs] = [marketOn(network), sender.receipts.at(-1)?.logs ?? []];
  const [log] = parseEventLogs({ abi, logs, eventName: ["LiquidityRemoved", "LiquidityWithdrawn"] });
  const paid = log?.args.amount ?? 0n;
  cli.out.print(`Received ${formatAmount(paid, collateral)}.`);
  await reportPosition(cli, valora, id, hash, { amount: formatUnits(paid, collateral.decimals) });
}
