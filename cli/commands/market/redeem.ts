import { formatUnits, type Hex } from "viem";
import { OracleError } from "../../../core/errors.js";
import { formatAmount, formatTime } from "../../../core/format.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { SIDES } from "../../../sdk/market/types.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { titleOf } from "./claim.js";
import { parseSide } from "./trade.js";

export default async function redeem(cli: Cli, typedId: string, typedSide?: string): Promise<void> {
  const [id, only] = [parseId(typedId), typedSide === undefined ? undefined : parseSide(typedSide)];
  const sender = await connectWallet(cli);
  const valora = new ValoraClient(sender);
  const { collateral } = valora;

  const [claim, position] = await Promise.all([valora.getClaim(id), valora.getPosition(id)]);
  const { status, outcome, endsAt } = claim;
  if (status !== "resolved" && status !== "rejected") {
    const trading = status === "proposed" || status === "active";
    const next = trading ? `It ends at ${formatTime(endsAt)}.` : "Run resolve, or status to see what it waits for.";
    throw new OracleError(`The claim is ${status}, not yet resolved. ${next}`);
  }

  const shares = (only ? [only] : SIDES).map((side) => ({
    what: `${side} shares`,
    amount: position.redeemable[side],
    send: () => valora.redeemShares(id, side),
  }));
  const pool = { what: "liquidity", amount: position.liquidity, send: () => valora.withdrawLiquidity(id) };
  const payouts = [...shares, ...(only ? [] : [pool])].filter(({ amount }) => amount > 0n);
  if (payouts.length > 0) {
    const rows = payouts.map(
      ({ what, amount }) => ["Redeem", `${what} for ${formatAmount(amount, collateral)}`] as const,
    );
    await sender.confirm([["Claim", titleOf(claim)], ...rows]);
  }

  const result = claim.scale ? `A YES share pays ${claim.yes}.` : `The outcome is ${outcome}.`;
  cli.out.print(status === "rejected" ? "The claim was rejected." : result);
  if (payouts.length === 0) cli.out.print(`${position.account} has nothing to redeem.`);
  const hashes: Hex[] = [];
  for (const { what, amount, send } of payouts) {
    hashes.push(await send());
    cli.out.print(`Redeemed ${what} for ${formatAmount(amount, collateral)}.`);
  }
  const total = payouts.reduce((sum, { amount }) => sum + amount, 0n);
  cli.out.result({ id, outcome, amount: formatUnits(total, collateral.decimals), hashes });
}
