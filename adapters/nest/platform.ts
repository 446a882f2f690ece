import { erc20Abi, parseAbi, zeroAddress, type Address, type PublicClient } from "viem";
import { iNestPlatformAbi } from "../../generated/abis.js";
import { unlessRefused } from "../kit/prices/requests.js";
import type { NestPair } from "./terms.js";

/** The overloads that are free, and refuse contracts. */
const viewsAbi = parseAbi([
  "function lastPriceList(uint256 channel, uint256 pair, uint256 count) view returns (uint256[])",
  "function triggeredPriceInfo(uint256 channel, uint256 pair) view returns (uint256, uint256, uint256, uint256)",
]);

const FEE_UNIT = 10n ** 14n;
const PRICE_STEP = 10n ** 10n;
const YEAR = 365n * 86_400n;

/** What it takes to turn a pair's quotes into prices. */
export interface Scale {
  unit: bigint;
  unitDecimals: number;
  tokenDecimals: number;
}

/** Prices have 18 decimals. */
export interface NestReading {
  /** The newest price that has passed verification. */
  latest: bigint;
  /** The block at which it took effect. */
  block: bigint;
  /** NEST's moving average. It lags by a price or more, and is absent until a second quote is posted. */
  average?: bigint;
  /** The standard deviation of a year's relative change, at the present pace: 0.5e18 is 50%. */
  volatility?: bigint;
}

/** A quote is the amount of the token that the channel's unit buys. Rounded down to 8 decimals, as the adapter does. */
export function priceOf(quote: bigint, { unit, unitDecimals, tokenDecimals }: Scale): bigint {
  const price = (unit * 10n ** BigInt(18 + tokenDecimals)) / (quote * 10n ** BigInt(unitDecimals));
  return price - (price % PRICE_STEP);
}

function squareRoot(value: bigint): bigint {
  let root = value;
  for (let next = (value + 1n) / 2n; next < root; next = (next + value / (next || 1n)) / 2n) root = next;
  return root;
}

/** Reads either build of NEST's platform from off chain. */
export class NestPlatform {
  constructor(
    readonly client: PublicClient,
    readonly address: Address,
  ) {}

  async span(): Promise<number> {
    const { client, address } = this;
    return (await client.readContract({ address, abi: iNestPlatformAbi, functionName: "getConfig" })).priceEffectSpan;
  }

  /** Undefined if there is no such channel. */
  async channel(id: number): Promise<{ token0: Address; unit: bigint; fee: bigint; tokens: Address[] } | undefined> {
    const { client, address } = this;
    const info = await unlessRefused(
      client.readContract({ address, abi: iNestPlatformAbi, functionName: "getChannelInfo", args: [BigInt(id)] }),
    );
    if (!info) return undefined;
    const { token0, unit, singleFee, pairs } = info;
    return { token0, unit, fee: BigInt(singleFee) * FEE_UNIT, tokens: pairs.map(({ target }) => target) };
  }

  /** Undefined if there is no such pair, or a token of it has no decimals. */
  async scale({ channel: id, pair }: NestPair): Promise<Scale | undefined> {
    const channel = await this.channel(id);
    const token = channel?.tokens[pair];
    if (!channel || !token) return undefined;
    const [unitDecimals, tokenDecimals] = await Promise.all([this.#decimals(channel.token0), this.#decimals(token)]);
    if (unitDecimals === undefined || tokenDecimals === undefined) return undefined;
    return { unit: channel.unit, unitDecimals, tokenDecimals };
  }

  /** Undefined if no quote has passed verification yet. */
  async read({ channel, pair }: NestPair, scale: Scale): Promise<NestReading | undefined> {
    // Naming an account keeps viem from sending these through Multicall3, which is a contract.
    const view = { address: this.address, abi: viewsAbi, account: zeroAddress } as const;
    const args = [BigInt(channel), BigInt(pair)] as const;
    const [[block, quote], [, , average, variance]] = await Promise.all([
      this.client.readContract({ ...view, functionName: "lastPriceList", args: [...args, 1n] }),
      this.client.readContract({ ...view, functionName: "triggeredPriceInfo", args }),
    ]);
    if (!block || !quote) return undefined;
    const reading = { latest: priceOf(quote, scale), block };
    if (average === 0n) return reading;
    return { ...reading, average: priceOf(average, scale), volatility: squareRoot(variance * YEAR * 10n ** 18n) };
  }

  async #decimals(address: Address): Promise<number | undefined> {
    if (address === zeroAddress) return 18;
    return unlessRefused(this.client.readContract({ address, abi: erc20Abi, functionName: "decimals" }));
  }
}
