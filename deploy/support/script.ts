import { deploy } from "@rocketh/deploy";
import { execute } from "@rocketh/read-execute";
import type { Environment } from "rocketh/types";
import {
  createPublicClient,
  custom,
  getAddress,
  type Abi,
  type Address,
  type ContractConstructorArgs,
  type PublicClient,
} from "viem";
import type { Compiled } from "../../adapters/compiled.js";
import type { Network, NetworkSettings, Role } from "../../adapters/network.js";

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
  /** Calls a contract that is on record. A script reads first, so that a second run sends nothing. */
  execute(name: string, functionName: string, args: readonly unknown[]): Promise<void>;
}

export interface ScriptOptions {
  tags: string[];
  dependencies?: string[];
  /** The script is skipped on a network whose file lacks this backend. */
  backend?: string;
  /** The accounts that it needs from the network's file. Without them a deployment sends nothing. */
  roles?: Role[];
}

export type Script = ((environment: Environment) => Promise<void>) & Omit<ScriptOptions, "backend">;

export function networkOf(environment: Environment, settings: NetworkSettings): Network {
  const contracts = Object.entries(environment.deployments).map(([name, { address, receipt }]) => [
    name,
    { address: getAddress(address), block: BigInt(receipt?.blockNumber ?? 0) },
  ]);
  return { ...settings, contracts: Object.fromEntries(contracts) as Network["contracts"] };
}

/** Makes a hardhat-deploy script. */
export function defineScript(options: ScriptOptions, run: (deployer: Deployer) => Promise<void>): Script {
  const script = async (environment: Environment): Promise<void> => {
    const settings = environment.extra?.settings as NetworkSettings;
    if (options.backend && !(options.backend in settings.backends)) return;
    const account = getAddress(environment.namedAccounts.deployer ?? "");
    await run({
      account,
      client: createPublicClient({ transport: custom(environment.network.provider), cacheTime: 0 }),
      network: () => networkOf(environment, settings),
      async deploy(name, contract, args) {
        const from = await (environment.extra?.senderOf as ((name: string) => Promise<Address>) | undefined)?.(name);
        if (from) environment.addressSigners[from] = { type: "remote", signer: environment.network.provider };
        const construction = {
          account: from ?? "deployer",
          artifact: contract as Compiled,
          args: args as readonly unknown[],
        };
        return getAddress((await deploy(environment)(name, construction)).address);
      },
      async execute(name, functionName, args) {
        await execute(environment)(environment.get(name), { account: "deployer", functionName, args });
      },
    });
  };
  return Object.assign(script, { tags: options.tags, dependencies: options.dependencies });
}
