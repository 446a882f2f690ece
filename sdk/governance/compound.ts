import { encodeFunctionData, parseAbi, type Address, type PublicClient } from "viem";
import { formatDuration } from "../../core/format.js";

/** What we read of a Compound timelock, and what changes its settings. */
export const compoundTimelockAbi = parseAbi([
  "function admin() view returns (address)",
  "function pendingAdmin() view returns (address)",
  "function delay() view returns (uint256)",
  "function GRACE_PERIOD() view returns (uint256)",
  "function setDelay(uint256 delay)",
  "function setPendingAdmin(address pendingAdmin)",
  "function acceptAdmin()",
]);

export interface CompoundTimelock {
  address: Address;
  admin: Address;
  /** The zero address, if there is none. */
  pendingAdmin: Address;
  delay: bigint;
  gracePeriod: bigint;
}

export async function readCompoundTimelock(client: PublicClient, address: Address): Promise<CompoundTimelock> {
  const timelock = { address, abi: compoundTimelockAbi } as const;
  const [admin, pendingAdmin, delay, gracePeriod] = await Promise.all([
    client.readContract({ ...timelock, functionName: "admin" }),
    client.readContract({ ...timelock, functionName: "pendingAdmin" }),
    client.readContract({ ...timelock, functionName: "delay" }),
    client.readContract({ ...timelock, functionName: "GRACE_PERIOD" }),
  ]);
  return { address, admin, pendingAdmin, delay, gracePeriod };
}

/** What others must do before `successor` can be the timelock's admin. A deployment accepts for the Governor. */
export function stepsToAdmin(timelock: CompoundTimelock, successor: Address, isMultisig: boolean): string[] {
  const { address, admin, pendingAdmin, delay } = timelock;
  const data = encodeFunctionData({ abi: compoundTimelockAbi, functionName: "setPendingAdmin", args: [successor] });
  const nominate =
    `Its admin, ${admin}, must queue a call of setPendingAdmin, to ${address} with data ${data}, ` +
    `and execute it after ${formatDuration(delay)}.`;
  return [
    ...(pendingAdmin === successor ? [] : [nominate]),
    ...(isMultisig ? ["The multisig must accept, by calling the timelock's acceptAdmin."] : []),
  ];
}
