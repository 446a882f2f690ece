import { formatUnits } from "viem";
import { InputError } from "../../../core/errors.js";
import { formatAmount } from "../../../core/format.js";
import { amountIn, parseAmount } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { titleOf } from "./claim.js";
import { reportPosition } from "./position.js";
import { isAll } from "./trade.js";

export default async function merge(cli: Cli, claim: string, typed = "all"): Promise<void> {
  const [id, given] = [parseId(claim), isAll(typed) ? undefined : parseAmount(typed)];
  const sender = await connectWallet(cli);
  const valora = new ValoraClient(sender);
  const { collateral } = valora;

  const [found, { account, shares }] = await Promise.all([valora.getClaim(id), valora.getPosition(id)]);
  const whole = (units: bigint): string => formatUnits(units, collateral.decimals);
  const held = shares.YES < shares.NO ? shares.YES : shares.NO;
  const amount = given ? amountIn(given, collateral, "pairs") : held;
  if (held === 0n || amount > held) {
    throw new InputError(
      `${account} holds ${whole(shares.YES)} YES and ${whole(shares.NO)} NO shares, too few to merge.`,
    );
  }
  await sender.confirm([
    ["Claim", titleOf(found)],
    ["Merge", `${whole(amount)} pairs into ${formatAmount(amount, collateral)}`],
  ]);
  const hash = await valora.mergePairs({ claimId: id, amount });
  cli.out.print(`Received ${formatAmount(amount, collateral)}.`);
  await reportPosition(cli, valora, id, hash, { amount: whole(amount) });
}
