import type { Address } from "viem";
import { DAY } from "../question.js";
import { deploymentOf, type Network } from "./network.js";

/** The bounds of our timelock's delay, in seconds. */
export const [SHORTEST_DELAY, LONGEST_DELAY] = [60, 30 * DAY];

/** The timelock that administers our contracts: the one in the network's file, else the one we deployed. */
export const findTimelock = ({ governance, contracts }: Network): Address | undefined =>
  (governance.compoundTimelock ?? contracts.TimelockController)?.address;

/** The same, where having none is an error. */
export const timelockOn = (network: Network): Address =>
  findTimelock(network) ?? deploymentOf(network, "TimelockController").address;

/** Who gives the timelock its orders: the multisig in the network's file, else the Governor. */
export const findProposer = ({ governance, contracts }: Network): Address | undefined =>
  governance.multisig ?? contracts.ValoraGovernor?.address;

/** The same, where having none is an error. */
export const proposerOn = (network: Network): Address =>
  findProposer(network) ?? deploymentOf(network, "ValoraGovernor").address;
