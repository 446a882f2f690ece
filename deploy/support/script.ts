import type { Environment } from "rocketh/types";
import type { Abi, Address, ContractConstructorArgs, Hex, PublicClient } from "viem";
import type { Compiled } from "../../core/compiled.js";
import { InputError } from "../../core/errors.js";
import type { Network, NetworkSettings, Role } from "../../core/networks/network.js";
import { createDeployer } from "./deployer.js";

/** What a deploy script works with. */
export interface Deployer {
  account: Address;
  client: PublicClient;
  /** The network's file, with the contracts deployed so far. */
  network(): Network;
  /** Deploys a contract under a record's name, unless it is there already. */
  deploy<const abi extends Abi>(
    name: string,
    contract: Compiled<abi>,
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
  tags: string[];
  dependencies?: string[];
  /** The script is skipped on a network whose file lacks this backend. */
  backend?: string;
  /** The accounts that it needs from the network's file. Without them a deployment sends nothing. */
  roles?: Role[];
}

/** What one run of the scripts is given, as rocketh's `extra`. */
export type Run = {
  settings: NetworkSettings;
  /** Records that may be replaced if their code or arguments have changed. */
  replace?: readonly string[];
  say?(line: string): void;
  /** Hears of each transaction once it is mined. */
  onTransaction?(what: string, hash: Hex): void;
  /** Moves a record out of the way, before another takes its name. */
  retire?(name: string): Promise<void>;
  /** On a local chain, an account that the node signs for, to deploy from in place of CREATE2. */
  senderOf?(name: string): Promise<Address>;
};

export type Script = ((environment: Environment) => Promise<void>) & ScriptOptions;

/** Every script has this tag. */
export const ALL = "all";

/** Makes a hardhat-deploy script. */
export function defineScript(options: ScriptOptions, body: (deployer: Deployer) => Promise<void>): Script {
  const { backend } = options;
  const script = async (environment: Environment): Promise<void> => {
    const run = environment.extra as Run | undefined;
    if (!run?.settings)
      throw new InputError("Run the scripts with `npx hardhat deploy`, which checks the network first.");
    if (backend && !Object.hasOwn(run.settings.backends, backend)) {
      return run.say?.(`Skipped ${backend}: ${run.settings.name} does not have it.`);
    }
    await body(createDeployer(environment, run));
  };
  return Object.assign(script, options, { tags: [...new Set([...options.tags, backend ?? ALL, ALL])] });
}
