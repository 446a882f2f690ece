import { formatUnits, isAddressEqual, parseEventLogs, type Hex } from "viem";
import { InputError, OracleError } from "../../../core/errors.js";
import { formatAmount } from "../../../core/format.js";
import { readBack } from "../../../core/rpc/connection.js";
import { parseDecimal, quote } from "../../../core/values/index.js";
import type { ValoraClient } from "../../../sdk/market/client.js";
import { marketOn } from "../../../sdk/market/contract.js";
import { BPS, lessSlippage } from "../../../sdk/market/pool.js";
import { SIDES, type Expiry, type Side } from "../../../sdk/market/types.js";
import type { Cli } from "../../command.js";
import type { Sender } from "../../connect.js";
import { parseWait, readFlag } from "../../flags.js";
import { formatPrice } from "./claim.js";

export type TradeCli = Cli<{ slippage?: string; expires?: string }>;

export function parseSide(text: string): Side {
  const side = SIDES.find((one) => one === text.trim().toUpperCase());
  if (side) return side;
  throw new InputError(`${quote(text)} is not a side. Write yes or no.`);
}

export const isAll = (typed: string): boolean => typed.trim().toLowerCase() === "all";

export const expiryOf = (cli: TradeCli): Expiry => ({ expiresIn: readFlag(cli, "expires", parseWait) });

/** In hundredths of a percent. */
export function slippageOf({ options: { slippage = "1" } }: TradeCli): number {
  const bps = parseDecimal(slippage.replace(/%$/, ""), 2);
  if (bps < 0n || bps > BPS) throw new InputError(`--slippage is a percentage from 0 to 100, not ${quote(slippage)}.`);
  return Number(bps);
}

/** Returns a function that gives the least that the user accepts of a quoted figure. */
export function limitOf(cli: TradeCli): (quoted: bigint) => bigint {
  const bps = slippageOf(cli);
  return (quoted) => lessSlippage(quoted, bps);
}

/** Prints a trade as the market logged it, which can differ from its quote. */
export async function reportTrade(
  { out }: Cli,
  { receipts }: Sender,
  valora: ValoraClient,
  { id, side, hash }: { id: Hex; side: Side; hash: Hex },
): Promise<void> {
  const { abi, address } = marketOn(valora.network);
  const logs = receipts.at(-1)?.logs ?? [];
  const own = logs.filter((log) => isAddressEqual(log.address, address));
  const [trade] = parseEventLogs({ abi, logs: own, eventName: ["SharesBought", "SharesSold"] });
  if (!trade) throw new OracleError(`Transaction ${hash} logged no trade. Check the market's address.`);

  const [position, { yes, no }] = await readBack({ id, hash }, () =>
    Promise.all([valora.getPosition(id), valora.getMarketData(id)]),
  );
  const whole = (units: bigint): string => formatUnits(units, valora.collateral.decimals);
  const [shares, amount, fee] = [trade.args.shares, trade.args.amount, trade.args.fee].map(whole);
  const held = whole(position.shares[side]);
  const verb = trade.eventName === "SharesBought" ? "Bought" : "Sold";
  out.result(
    { id, side: side.toLowerCase(), shares, amount, fee, held, yes: formatPrice(yes), no: formatPrice(no), hash },
    `${verb} ${shares} ${side} shares for ${formatAmount(trade.args.amount, valora.collateral)}, with a fee of ${fee}.`,
    `You hold ${held}. Prices: YES ${formatPrice(yes)}, NO ${formatPrice(no)}.`,
  );
}
