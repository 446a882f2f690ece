import { getAddress, isAddress, isHex, toFunctionSelector, type Abi, type Address, type Hex } from "viem";
import { InputError, RevertError } from "../../core/errors.js";
import { deploymentOf, findToken, type Network } from "../../core/networks/network.js";
import { timelockOn } from "../../core/networks/timelock.js";
import { vlrOn } from "../../core/networks/vlr.js";
import type { Connection } from "../../core/rpc/connection.js";
import { governed } from "./governed.js";
import type { ProposalAction } from "./proposal.js";
import { checkDelay, checkSuccessor } from "./slips.js";

/** One call that a governance proposal makes. */
export interface ActionInput {
  calldata: Hex;
  /** An address, a contract's record or a token's name. Default: the one governed contract that has this function. */
  target?: string;
  /** Wei, from the timelock's own balance. */
  value?: bigint;
}

export function actionOf(network: Network, { calldata, target, value = 0n }: ActionInput): ProposalAction {
  if (!isHex(calldata) || calldata.length % 2 === 1) {
    throw new InputError("A proposal's calldata must be 0x and whole bytes of hex. Make it with encodeFunctionData.");
  }
  if (typeof value !== "bigint" || value < 0n) throw new InputError("A proposal's value must be a bigint, 0 or more.");
  return { target: addressOf(network, target ?? ownerOf(network, calldata)), calldata, value };
}

/** Our contracts, and the Compound timelock if the network has one, by name. */
function targetsOf({ contracts, governance }: Network): Readonly<Record<string, { address: Address }>> {
  return governance.compoundTimelock ? { ...contracts, CompoundTimelock: governance.compoundTimelock } : contracts;
}

const canChange = (abi: Abi, selector: string): boolean =>
  abi.some(
    (item) =>
      item.type === "function" && item.stateMutability.endsWith("payable") && toFunctionSelector(item) === selector,
  );

function ownerOf(network: Network, calldata: Hex): string {
  const selector = calldata.slice(0, 10).toLowerCase();
  const owners = Object.entries(governed)
    .filter(([name, abi]) => name in targetsOf(network) && canChange(abi, selector))
    .map(([name]) => name);
  if (owners[0] && owners.length === 1) return owners[0];
  throw new InputError(
    owners.length > 1
      ? `Function ${selector} is on ${owners.join(" and ")}. Name one as the target.`
      : `No governed contract on ${network.name} has function ${selector}. Name the target.`,
  );
}

function addressOf(network: Network, target: string): Address {
  if (isAddress(target)) return getAddress(target);
  const named = Object.entries(targetsOf(network)).find(([name]) => name === target);
  if (named) return named[1].address;
  const token = /^vlr$/i.test(target) ? vlrOn(network) : findToken(network, target);
  if (token && !/^0x/i.test(target)) return token.address;
  throw new InputError(
    `The target ${JSON.stringify(target)} is no contract or token of ${network.name}, nor an address with a right checksum.`,
  );
}

/** Tries each action as the timelock, on today's state, so that nobody votes for a week on a call that cannot work. */
export async function rehearse(connection: Connection, actions: readonly ProposalAction[]): Promise<void> {
  const { client, network } = connection;
  const account = timelockOn(network);
  for (const [index, { target, calldata, value }] of actions.entries()) {
    const which = `Action ${index + 1} of the proposal`;
    if (calldata !== "0x" && !(await client.getCode({ address: target }))) {
      throw new InputError(`${which} calls ${target}, which has no code on ${network.name}.`);
    }
    if (target === account) checkDelay(calldata, which);
    checkSuccessor(account, actions, index);
    const balance = value > 0n ? await client.getBalance({ address: account }) : 0n;
    if (value > balance) throw new InputError(`${which} sends ${value} wei, and the timelock has ${balance}.`);
    // The Governor takes orders only while it is executing a proposal.
    if (target === deploymentOf(network, "ValoraGovernor").address) continue;
    try {
      await connection.explaining(() => client.call({ account, to: target, data: calldata, value }));
    } catch (error) {
      if (!(error instanceof RevertError)) throw error;
      throw new RevertError(`${which} would fail today. ${error.message}`, error.errorName, error.args, {
        cause: error,
      });
    }
  }
}
