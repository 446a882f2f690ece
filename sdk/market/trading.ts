import type { Hex } from "viem";
import type { Call } from "../../adapters/kit/definition.js";
import type { Connection } from "../../core/rpc/connection.js";
import { marketCall, marketOn, readStored } from "./contract.js";
import { bookOf } from "./details.js";
import { parseInput, schemas } from "./inputs.js";
import { lessSlippage, ONE, poolAfter, poolPrices, priceAsNumber } from "./pool.js";
import { vetPurchase } from "./review.js";
import { sendToMarket } from "./send.js";
import { poolOf } from "./standing.js";
import type { ClaimTexts } from "./texts.js";
import { SIDES, type BuyParams, type Quote, type SellParams, type Side } from "./types.js";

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
  const order = parseInput(schemas.buy, params);
  const { claimId, side, amount, minShares, slippageBps, expiresIn } = order;
  const buy = async (): Promise<Call> => {
    await vetPurchase(connection, texts, order);
    const { shares } = await quoteBuy(connection, params);
    // The market refuses to give fewer shares than `amount`, and so this makes the market of 0.1.0 do the same.
    const limit = minShares ?? lessSlippage(shares, slippageBps);
    const least = limit < amount && !(await bookOf(connection)) ? amount : limit;
    return marketCall(connection.network, "buyShares", [claimId, SIDES.indexOf(side), amount, least], amount);
  };
  return sendToMarket(connection, buy, { expiresIn });
}

export async function sellShares(connection: Connection, params: SellParams): Promise<Hex> {
  const { claimId, side, shares, minAmount, slippageBps, expiresIn } = parseInput(schemas.sell, params);
  const sale = async (): Promise<Call> => {
    const { amount } = await quoteSell(connection, params);
    const args = [claimId, SIDES.indexOf(side), shares, minAmount ?? lessSlippage(amount, slippageBps)] as const;
    return marketCall(connection.network, "sellShares", args);
  };
  return sendToMarket(connection, sale, { expiresIn });
}
