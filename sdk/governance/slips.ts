// Mistakes in a proposal that trying its actions one by one does not show.
import { concat, pad, size, slice, toFunctionSelector, zeroHash, type Address, type Hex } from "viem";
import { InputError } from "../../core/errors.js";
import { LONGEST_DELAY, SHORTEST_DELAY } from "../../core/networks/timelock.js";
import type { ProposalAction } from "./proposal.js";

/** A Compound timelock knows a queued call by its content, so a proposal with one twice could pass but never run. */
export function requireDistinct(actions: readonly ProposalAction[]): void {
  const keys = actions.map(({ target, value, calldata }) => `${target} ${value} ${calldata.toLowerCase()}`);
  for (const [index, key] of keys.entries()) {
    const first = keys.indexOf(key);
    if (first < index) {
      throw new InputError(
        `Actions ${first + 1} and ${index + 1} are the same, and a Compound timelock cannot queue both. ` +
          "Merge them, or make two proposals.",
      );
    }
  }
}

const UPDATE_DELAY = toFunctionSelector("updateDelay(uint256)");

/** The timelock of release 0.1.0 takes any delay, so trying the call does not show a slip. */
export function checkDelay(calldata: Hex, which: string): void {
  if (!calldata.toLowerCase().startsWith(UPDATE_DELAY) || size(calldata) < 36) return;
  const delay = BigInt(slice(calldata, 4, 36));
  if (delay >= SHORTEST_DELAY && delay <= LONGEST_DELAY) return;
  throw new InputError(
    `${which} sets a delay of ${delay} seconds. It must be from ${SHORTEST_DELAY} to ${LONGEST_DELAY}, which is 30 days.`,
  );
}

/** Nobody could change a contract again if the timelock gave up its admin role there to no successor. */
export function checkSuccessor(timelock: Address, actions: readonly ProposalAction[], index: number): void {
  const adminCall = (name: string): string => concat([toFunctionSelector(`${name}(bytes32,address)`), zeroHash]);
  const ofTimelock = (name: string): string => `${adminCall(name)}${pad(timelock).slice(2)}`.toLowerCase();
  const [own, ...earlier] = actions
    .slice(0, index + 1)
    .filter(({ target }) => target === actions[index]?.target)
    .map(({ calldata }) => calldata.toLowerCase())
    .reverse();
  if (own !== ofTimelock("revokeRole") && own !== ofTimelock("renounceRole")) return;
  if (earlier.some((call) => call.startsWith(adminCall("grantRole")) && call !== ofTimelock("grantRole"))) return;
  throw new InputError(
    `Action ${index + 1} of the proposal takes the admin role from the timelock, and no action before it names ` +
      "another admin of that contract. Add one, or pass skipSimulation if it has another already.",
  );
}
