import { keccak256, type Hex } from "viem";

/** The hashes of the creation code that release 0.1.0 deployed, by record. */
const GOVERNANCE_OF_0_1_0: Readonly<Record<string, Hex>> = {
  TimelockController: "0xd4b2cfa2ddd30a3efdd2cf9a27a5b3b316b504e7d85cf000dea8f857e7aca22a",
  ValoraGovernor: "0xfffe98851602f8a8294f0b84781d6fc1f8157e15a26c6d77175ebc67736b9a1d",
};

/** Replacing these takes a vote, so a deployment goes on with them unless it is told to replace them. */
export const isReleasedGovernance = (name: string, bytecode: Hex): boolean =>
  GOVERNANCE_OF_0_1_0[name] === keccak256(bytecode);
