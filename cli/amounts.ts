import { formatUnits, type Address } from "viem";
import { formatAmount } from "../core/format.js";
import { unitFor } from "../core/networks/names.js";
import type { NetworkSettings } from "../core/networks/network.js";
import type { Call } from "../adapters/kit/definition.js";

export interface Sum {
  token: Address;
  amount: bigint;
}

/** `500 USDC and 5 WETH`, and the gas. */
export function describeCost(network: NetworkSettings, sums: readonly Sum[], fee = 0n): string {
  const totals = new Map<Address, bigint>();
  for (const { token, amount } of sums) totals.set(token, (totals.get(token) ?? 0n) + amount);
  const parts = [...totals].map(([token, amount]) => formatAmount(amount, unitFor(network, token)));
  if (fee > 0n) parts.push(`${formatUnits(fee, 18)} of the chain's coin`);
  return parts.length > 0 ? `${parts.join(" and ")}, and gas` : "gas only";
}

export const costOf = (network: NetworkSettings, calls: readonly Call[]): string =>
  describeCost(
    network,
    calls.flatMap(({ spends }) => spends ?? []),
    calls.reduce((total, { value = 0n }) => total + value, 0n),
  );
