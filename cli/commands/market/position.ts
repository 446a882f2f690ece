import { formatUnits, type Hex } from "viem";
import { formatAmount } from "../../../core/format.js";
import { readBack } from "../../../core/rpc/connection.js";
import { parseAddress } from "../../../core/values/index.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import type { Position } from "../../../sdk/market/types.js";
import type { Cli } from "../../command.js";
import { connect, connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { table } from "../../output.js";

function print({ out }: Cli, { collateral }: ValoraClient, position: Position, more: object = {}): void {
  const { claimId: id, account, shares } = position;
  const whole = (units: bigint): string => formatUnits(units, collateral.decimals);
  const [yes, no] = [whole(shares.YES), whole(shares.NO)];
  const redeemable = position.redeemable.YES + position.redeemable.NO;
  out.result(
    { id, account, shares: { yes, no }, redeemable: whole(redeemable), liquidity: whole(position.liquidity), ...more },
    ...table([
      ["Account", account],
      ["Shares", `${yes} YES, ${no} NO`],
      ["Redeemable", formatAmount(redeemable, collateral)],
      ["Liquidity", formatAmount(position.liquidity, collateral)],
    ]),
  );
}

/** Prints what the wallet holds after a transaction. */
export async function reportPosition(cli: Cli, valora: ValoraClient, id: Hex, hash: Hex, more = {}): Promise<void> {
  print(cli, valora, await readBack({ id, hash }, () => valora.getPosition(id)), { ...more, hash });
}

export default async function position(cli: Cli, claim: string, typed?: string): Promise<void> {
  const [id, account] = [parseId(claim), typed === undefined ? undefined : parseAddress(typed)];
  const valora = new ValoraClient(await (account ? connect(cli) : connectWallet(cli)));
  print(cli, valora, await valora.getPosition(id, account));
}
