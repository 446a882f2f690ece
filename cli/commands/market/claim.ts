import { formatUnits } from "viem";
import { formatAmount, formatTime, formatValue } from "../../../core/format.js";
import type { Network } from "../../../core/networks/network.js";
import { collateralOf } from "../../../sdk/market/contract.js";
import type { Claim, ClaimEvent } from "../../../sdk/market/types.js";
import type { Cli } from "../../command.js";
import { claimKindRows, formatRange, type Row } from "../../kinds.js";
import { table } from "../../output.js";
import { askedLines, markRows, settledByRows } from "./settlement.js";

export const formatPrice = (price: number): string => price.toFixed(4);

export const titleOf = ({ title, textMissing }: Claim): string =>
  textMissing ? "(the endpoint has no log of it)" : title;

export const claimRecord = (network: Network, { scale, set, ...claim }: Claim): object => ({
  ...claim,
  yes: formatPrice(claim.yes),
  no: formatPrice(claim.no),
  volume: formatUnits(claim.volume, collateralOf(network).decimals),
  scale: scale && { low: formatValue(scale.low), high: formatValue(scale.high) },
  set: set && { ...set, range: formatRange(set.range) },
});

function standingOf({ status, outcome, opensAt, endsAt, closesAt = endsAt, scale, yes }: Claim): string {
  const end = closesAt < endsAt ? `; it is about ${formatTime(endsAt)}` : "";
  if (status === "proposed")
    return `proposed; trading runs from ${formatTime(opensAt)} to ${formatTime(closesAt)}${end}`;
  if (status === "active") return `active until ${formatTime(closesAt)}${end}`;
  if (status !== "resolved") return status + end;
  return scale && outcome === "yes" ? `resolved, and YES pays ${yes}` : `resolved as ${outcome}`;
}

function pricesOf(network: Network, { yes, no, volume }: Claim): string {
  return `YES ${formatPrice(yes)}, NO ${formatPrice(no)}, volume ${formatAmount(volume, collateralOf(network))}`;
}

/** An event as one table, with two rows for each outcome of a set. */
export function eventRows(network: Network, { id, title, claims }: ClaimEvent, { withTerms = true } = {}): Row[] {
  const [first] = claims;
  if (!first) return [];
  const terms = [...markRows(first), ...(withTerms ? settledByRows(first) : []), ...claimKindRows(first)];
  if (!first.set) {
    const head: Row[] = [
      ["Claim", id],
      ["Title", titleOf(first)],
      ["Market", standingOf(first)],
    ];
    return [...head, ...terms, ["Prices", pricesOf(network, first)]];
  }
  const winner = claims.find(({ outcome }) => outcome === "yes")?.set?.outcome;
  return [
    ["Set", id],
    ["Title", titleOf({ ...first, title })],
    ["Market", winner === undefined ? standingOf(first) : `resolved as ${winner}`],
    ...terms,
    ...claims.flatMap((claim, i): Row[] => [
      [`Outcome ${i + 1}`, `${claim.set?.outcome}: ${pricesOf(network, claim)}`],
      ["", `claim ${claim.id}`],
    ]),
  ];
}

/** Prints an event: as one table, or with `--json` a line for each claim. */
export function printEvent({ out }: Cli, network: Network, event: ClaimEvent, more: readonly Row[] = []): void {
  for (const claim of event.claims) out.result(claimRecord(network, claim));
  out.print(...table([...eventRows(network, event), ...more]), ...event.claims.slice(0, 1).flatMap(askedLines));
}
