import { erc20Abi, zeroAddress, type Address } from "viem";
import { error, warning, type Problem } from "../kit/diagnosis.js";
import { canonical, pairOf } from "../kit/prices/feeds.js";
import { unlessRefused } from "../kit/prices/requests.js";
import type { Context } from "../kit/definition.js";
import { quote } from "../../core/values/index.js";
import type { NestConfig } from "./config.js";

type Feed = NestConfig["feeds"][string];

/** By chain id, for the networks that we ship. */
const COINS: Readonly<Record<number, string>> = {
  1: "ETH",
  137: "POL",
  196: "OKB",
  1952: "OKB",
  31337: "ETH",
  80002: "POL",
  11155111: "ETH",
};

/** What NEST means by the zero address. On a chain that we do not know, ether is a guess. */
export const coinOf = (chainId: number): string => COINS[chainId] ?? "ETH";

/** The symbols that a feed's entry claims for the pair's token and for the channel's. */
export const claimedTokens = (name: string, { tokens }: Feed): ReturnType<typeof pairOf> => pairOf(tokens ?? name);

/** Holds the tokens that a pair quotes on chain against its name in the network's file. */
export async function tokenProblem(
  context: Context,
  name: string,
  feed: Feed,
  onChain: { base: Address; unit: Address },
): Promise<Problem> {
  const claimed = claimedTokens(name, feed);
  if (!claimed) return undefined;
  const [base, unit] = await Promise.all([symbolOf(context, onChain.base), symbolOf(context, onChain.unit)]);
  const place = `Pair ${feed.pair} of channel ${feed.channel}`;
  if (base === undefined || unit === undefined) {
    const token = base === undefined ? onChain.base : onChain.unit;
    return warning(`${place} has a token with no symbol, ${token}.`, `Make sure that the pair is ${name}.`);
  }

  const isCoinGuessed = !(context.network.chainId in COINS);
  if (isCoinGuessed && onChain.base === zeroAddress && claimed.base !== base) {
    const fix = `Correct its channel and pair. If that coin is ${claimed.base}, add "tokens": ${quote(`${claimed.base}/${unit}`)}.`;
    return feed.tokens ? undefined : warning(`${place} quotes the chain's own coin.`, fix);
  }

  // A channel's unit is a stablecoin, such as PUSD or USDT, that a name calls by its currency.
  const isUnit = feed.tokens ? canonical(unit) === claimed.unit : canonical(unit).includes(claimed.unit);
  if (isUnit && canonical(base) === claimed.base) return undefined;
  const actual = quote(`${base}/${unit}`);
  const message = `${place} quotes ${actual}, not ${claimed.base}/${claimed.unit}.`;
  const fix = `Correct its channel and pair. If this is the pair you mean, add "tokens": ${actual}.`;
  // HBTC for BTC is probably meant, but a wrapped token can lose its peg.
  const isWrapped = isUnit && !feed.tokens && canonical(base).endsWith(claimed.base);
  return isWrapped ? warning(message, fix) : error(message, fix);
}

async function symbolOf({ client, network }: Context, address: Address): Promise<string | undefined> {
  if (address === zeroAddress) return coinOf(network.chainId);
  return unlessRefused(client.readContract({ address, abi: erc20Abi, functionName: "symbol" }));
}
