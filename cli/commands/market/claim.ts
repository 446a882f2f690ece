import { formatUnits } from "viem";
import { formatAmount, formatTime } from "../../../core/format.js";
import type { Network } from "../../../core/networks/network.js";
import { collateralOf } from "../../../sdk/market/contract.js";
import type { Claim } from "../../../sdk/market/types.js";

export const formatPrice = (price: number): string => price.toFixed(4);

export const titleOf = ({ title, textMissing }: Claim): string =>
  textMissing ? "(the endpoint has no log of it)" : title;

export const claimRecord = (network: Network, claim: Claim): object => ({
  ...claim,
  yes: formatPrice(claim.yes),
  no: formatPrice(claim.no),
  volume: formatUnits(claim.volume, collateralOf(network).decimals),
});

function standingOf({ status, outcome, opensAt, endsAt }: Claim): string {
  if (status === "proposed") return `proposed; trading runs from ${formatTime(opensAt)} to ${formatTime(endsAt)}`;
  if (status === "active") return `active until ${formatTime(endsAt)}`;
  return status === "resolved" ? `resolved as ${outcome}` : status;
}

export function claimRows(network: Network, claim: Claim): string[][] {
  const volume = formatAmount(claim.volume, collateralOf(network));
  return [
    ["Claim", claim.id],
    ["Title", titleOf(claim)],
    ["Market", standingOf(claim)],
    ["Prices", `YES ${formatPrice(claim.yes)}, NO ${formatPrice(claim.no)}, volume ${volume}`],
  ];
}
