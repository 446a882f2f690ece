import type { Abi, Address, ContractConstructorArgs, Hex, PublicClient } from "viem";
import type { Network, Role } from "../../core/networks/network.js";

/** What a compiler gives for a contract. A Hardhat artifact will do. */
export interface ContractArtifact<items extends Abi = Abi> {
  abi: items;
  bytecode: Hex;
}

/** What a deploy script works with. */
export interface Deployer {
  account: Address;
  client: PublicClient;
  /** The network's file, with the contracts deployed so far. */
  network(): Network;
  /** Deploys a contract under a record's name, unless it is there already. */
  deploy<const abi extends Abi>(
    name: string,
    contract: ContractArtifact<abi>,
    args: ContractConstructorArgs<abi>,
  ): Promise<Address>;
  /**
   * Calls a contract that is on record. A script reads first, so that a second run sends nothing. A call that only
   * the timelock may make by now is not sent, but reported for governance to propose.
   */
  execute(name: string, functionName: string, args: readonly unknown[]): Promise<void>;
  /** The ABI on record. */
  abiOf(name: string): Abi;
  /** Tells the person who is deploying. */
  say(line: string): void;
}

export interface ScriptOptions {
  /** The script has this backend's name as a tag, and is skipped on a network whose file lacks the backend. */
  backend?: string;
  tags?: string[];
  /** The tags of the scripts that must run first. */
  dependencies?: string[];
  /** The accounts that it needs from the network's file. Without them a deployment sends nothing. */
  roles?: Role[];
}

/** A step of a backend's deployment. It runs after the token, registry and market, and before the listings. */
export interface DeployScript extends ScriptOptions {
  run(deployer: Deployer): Promise<unknown>;
}
