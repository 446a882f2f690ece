import { formatEther, formatGwei, parseEther, parseGwei, type PublicClient } from "viem";
import { OracleError } from "../errors.js";
import type { NetworkSettings } from "../networks/network.js";
import { isOutage } from "./failures.js";
import { replyOf } from "./reply.js";

export interface Fees {
  maxFeePerGas: bigint;
  maxPriorityFeePerGas: bigint;
}

/** What gas costs, and the most that we pay for it, in wei. */
export interface GasPrice {
  baseFee: bigint;
  ceiling: bigint;
}

const COIN = 10n ** 18n;
/** Where the search for a tip starts when a node wants more and does not say how much. */
const SMALL_TIP = 10_000_000n;

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const most = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** The network's `maxFee` in wei, if its file has one. */
export const ceilingOf = ({ maxFee }: NetworkSettings): bigint | undefined =>
  maxFee === undefined ? undefined : parseGwei(maxFee.toFixed(9));

export const suggestTip = (client: PublicClient): Promise<bigint> =>
  client.request({ method: "eth_maxPriorityFeePerGas" }).then(BigInt, async (error: unknown) => {
    if (isOutage(error)) throw error;
    const [price, { baseFeePerGas }] = await Promise.all([client.getGasPrice(), client.getBlock()]);
    return most(price - (baseFeePerGas ?? 0n), 0n);
  });

/** Twice the base fee outlasts six full blocks. Throws while the base fee is above the ceiling. */
export function feesFor({ baseFee, ceiling }: GasPrice, tip: bigint): Fees {
  if (baseFee > ceiling) {
    throw new OracleError(`Gas costs ${formatGwei(baseFee)} gwei, above the ceiling of ${formatGwei(ceiling)}.`);
  }
  const maxFeePerGas = least(2n * baseFee + tip, ceiling);
  return { maxFeePerGas, maxPriorityFeePerGas: least(tip, maxFeePerGas) };
}

/** Fees that replace `old`. Nodes want both a tenth higher, so there are none once the ceiling is nearer than that. */
export function raise(old: Fees, { baseFee, ceiling }: GasPrice): Fees | undefined {
  // The second figure is for a tip that began near zero, which half as much again would never make enough.
  const tip = most((old.maxPriorityFeePerGas * 3n) / 2n + 1n, baseFee / 10n);
  const maxFeePerGas = least(most((old.maxFeePerGas * 3n) / 2n + 1n, 2n * baseFee + tip), ceiling);
  if (maxFeePerGas * 10n < old.maxFeePerGas * 11n) return undefined;
  return { maxFeePerGas, maxPriorityFeePerGas: least(tip, maxFeePerGas) };
}

/**
 * Fees that meet a node's objection to `old`, with the ceiling that holds from then on. Undefined if the objection is
 * to something else. Throws if no fee can meet it.
 */
export function adapt(
  old: Fees & { gas: bigint },
  refusal: unknown,
  { baseFee, ceiling }: GasPrice,
): { fees: Fees; ceiling: bigint } | undefined {
  const reply = replyOf(refusal);
  if (/exceeds the configured cap|fee cap exceeded/i.test(reply)) {
    const [, figure, unit] = /cap \(([\d.]+) (\w+)/.exec(reply) ?? [];
    const total = old.gas * old.maxFeePerGas;
    const stated = figure === undefined ? COIN : unit === "wei" ? BigInt(figure) : parseEther(figure);
    // The figure is rounded, or is only the usual one, so it may not be below what was refused.
    const lower = (stated > 0n && stated < total ? stated : (total * 3n) / 4n) / old.gas;
    if (lower > baseFee)
      return { fees: feesFor({ baseFee, ceiling: lower }, old.maxPriorityFeePerGas), ceiling: lower };
    const cost = `${old.gas} gas at ${formatGwei(baseFee)} gwei is ${formatEther(old.gas * baseFee)} coins`;
    throw new OracleError(`The endpoint caps a transaction's fee, and ${cost}. Wait, or use another endpoint.`);
  }
  if (!/underpriced|fee.*(too ?low|less than|below)|(price|tip).*(too ?low|below)/i.test(reply)) return undefined;

  const floor = BigInt(/minimum needed:? (\d+)/i.exec(reply)?.[1] ?? 0);
  const tip =
    floor > old.maxPriorityFeePerGas ? floor : most(most(2n * old.maxPriorityFeePerGas, baseFee / 10n), SMALL_TIP);
  const fees = feesFor({ baseFee, ceiling }, tip);
  if (fees.maxPriorityFeePerGas > old.maxPriorityFeePerGas && floor <= ceiling) return { fees, ceiling };
  throw new OracleError(`The endpoint wants a higher fee than the ceiling of ${formatGwei(ceiling)} gwei allows.`);
}
