import type { Hex } from "viem";
import type { Connection } from "../../core/rpc/connection.js";
import { marketCall, marketOn, readStored, sendToMarket } from "./contract.js";
import { parseInput, schemas } from "./inputs.js";
import { BPS, ONE, poolAfter, poolPrices, priceAsNumber } from "./pool.js";
import { vetPurchase } from "./review.js";
import { poolOf } from "./standing.js";
import type { ClaimTexts } from "./texts.js";
import { SIDES, type BuyParams, type LiquidityParams, type Quote, type SellParams, type Side } from "./types.js";

const lessSlippage = (expected: bigint, slippageBps: number): bigint => (expected * (BPS - BigInt(slippageBps))) / BPS;

async function readQuote(
  connection: Connection,
  functionName: "quoteBuy" | "quoteSell",
  { claimId, side }: { claimId: Hex; side: Side },
  size: bigint,
): Promise<Quote> {
  const { client, network } = connection;
  const pool = poolOf(await readStored(connection, claimId));
  const args = [claimId, SIDES.indexOf(side), size] as const;
  const [out, fee] = await connection.explaining(() =>
    client.readContract({ ...marketOn(network), functionName, args }),
  );

  const buying = functionName === "quoteBuy";
  const [amount, shares] = buying ? [size, out] : [out, size];
  const after = buying ? poolAfter(pool, side, amount - fee, shares) : poolAfter(pool, side, -amount - fee, -shares);
  const averagePrice = shares === 0n ? Infinity : priceAsNumber((amount * ONE) / shares);
  return { amount, shares, fee, averagePrice, priceAfter: priceAsNumber(poolPrices(after)[side]) };
}

export async function quoteBuy(connection: Connection, params: BuyParams): Promise<Quote> {
  const buy = parseInput(schemas.buy, params);
  return readQuote(connection, "quoteBuy", buy, buy.amount);
}

export async function quoteSell(connection: Connection, params: SellParams): Promise<Quote> {
  const sale = parseInput(schemas.sell, params);
  return readQuote(connection, "quoteSell", sale, sale.shares);
}

export async function buyShares(connection: Connection, texts: ClaimTexts, params: BuyParams): Promise<Hex> {
  const { claimId, side, amount, minShares, slippageBps } = parseInput(schemas.buy, params);
  return sendToMarket(connection, async () => {
    await vetPurchase(connection, texts, parseInput(schemas.buy, params));
    const { shares } = await quoteBuy(connection, params);
    const args = [claimId, SIDES.indexOf(side), amount, minShares ?? lessSlippage(shares, slippageBps)] as const;
    return marketCall(connection.network, "buyShares", args, amount);
  });
}

export async function sellShares(connection: Connection, params: SellParams): Promise<Hex> {
  const { claimId, side, shares, minAmount, slippageBps } = parseInput(schemas.sell, params);
  return sendToMarket(connection, async () => {
    const { amount } = await quoteSell(connection, params);
    const args = [claimId, SIDES.indexOf(side), shares, minAmount ?? lessSlippage(amount, slippageBps)] as const;
    return marketCall(connection.network, "sellShares", args);
  });
}

export async function addLiquidity(connection: Connection, params: LiquidityParams): Promise<Hex> {
  const { claimId, amount, slippageBps } = parseInput(schemas.liquidity, params);
  return sendToMarket(connection, async () => {
    // Each limit is a part of that side's own price: a cent is little at 0.50 and everything at 0.01.
    const { YES, NO } = poolPrices(poolOf(await readStored(connection, claimId)));
    const args = [claimId, amount, lessSlippage(YES, slippageBps), ONE - lessSlippage(NO, slippageBps)] as const;
    return marketCall(connection.network, "addLiquidity", args, amount);
  });
}
