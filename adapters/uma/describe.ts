import type { Hex } from "viem";
import { formatAmount, formatDuration } from "../../core/format.js";
import { unitFor } from "../../core/networks/names.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { answerWanted } from "./settings.js";
import { decodeUmaTerms } from "./terms.js";

export function describe(network: NetworkSettings, data: Hex): string {
  const { text, numeric, token, bond, liveness, reopenOnDispute, escalationManager } = decodeUmaTerms(data);
  const unit = unitFor(network, token);
  return [
    answerWanted({ text, numeric }) + (numeric ? `, asked as ${numeric.identifier}` : ""),
    bond > 0n ? `bond ${formatAmount(bond, unit)}` : `the oracle's minimum bond in ${unit.symbol}`,
    `${formatDuration(liveness)} to dispute`,
    ...(reopenOnDispute ? ["reopens at the first dispute"] : []),
    ...(escalationManager ? [`escalation manager ${escalationManager}`] : []),
  ].join(", ");
}
