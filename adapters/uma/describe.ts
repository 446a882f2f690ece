import type { Hex } from "viem";
import { formatAmount, formatDuration } from "../../core/format.js";
import { unitFor } from "../../core/networks/names.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { decodeUmaTerms } from "./terms.js";
import { formatCondition } from "./text.js";

export function describe(network: NetworkSettings, data: Hex): string {
  const { numeric, token, bond, liveness, reopenOnDispute, escalationManager } = decodeUmaTerms(data);
  const unit = unitFor(network, token);
  return [
    numeric ? `a number ${formatCondition(numeric.condition)}, asked as ${numeric.identifier}` : "yes or no",
    bond > 0n ? `bond ${formatAmount(bond, unit)}` : `the oracle's minimum bond in ${unit.symbol}`,
    `${formatDuration(liveness)} to dispute`,
    ...(reopenOnDispute ? ["reopens at the first dispute"] : []),
    ...(escalationManager ? [`escalation manager ${escalationManager}`] : []),
  ].join(", ");
}
