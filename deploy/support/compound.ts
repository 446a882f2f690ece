import type { Network } from "../../core/networks/network.js";
import { proposerOn } from "../../core/networks/timelock.js";
import { stepsToAdmin, type CompoundTimelock } from "../../sdk/governance/compound.js";

/**
 * What others must still do before the Governor, or the multisig, can be the admin of a Compound timelock. Undefined if
 * nothing: it is the admin, or it is the Governor and has only to accept.
 */
export function awaitedAt(network: Network, timelock: CompoundTimelock): string | undefined {
  const { multisig } = network.governance;
  const proposer = proposerOn(network);
  const steps = timelock.admin === proposer ? [] : stepsToAdmin(timelock, proposer, !!multisig);
  if (steps.length === 0) return undefined;
  return [
    `The ${multisig ? "multisig" : "Governor"}, ${proposer}, is not yet the admin of the Compound timelock.`,
    ...steps,
    "Then run the deployment with no --tags, and the same key.",
  ].join(" ");
}
