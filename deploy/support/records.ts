import type { Environment } from "rocketh/types";
import { getAddress, type Address, type Hex, type PublicClient } from "viem";
import type { Network, NetworkSettings } from "../../core/networks/network.js";

export type DeploymentRecord = Environment["deployments"][string];

export function networkOf(environment: Environment, settings: NetworkSettings): Network {
  const contracts = Object.entries(environment.deployments).map(([name, { address, receipt }]) => [
    name,
    { address: getAddress(address), block: BigInt(receipt?.blockNumber ?? 0) },
  ]);
  return { ...settings, contracts: Object.fromEntries(contracts) as Network["contracts"] };
}

const bare = (address: Address): string => address.slice(2).toLowerCase();

/** What a new deployment would change about a recorded one, if anything. */
export function differenceFrom(
  record: DeploymentRecord,
  wanted: { bytecode: Hex; argsData: Hex; deployer: Address },
): "code" | "constructor arguments" | undefined {
  if (record.bytecode !== wanted.bytecode) return "code";
  // A governed contract names its deployer as its first admin, and a later run may well use another key.
  const first = (record.linkedData?.deployer as Address | undefined) ?? wanted.deployer;
  const asBefore = wanted.argsData.replaceAll(bare(wanted.deployer), bare(first));
  return [wanted.argsData, asBefore].includes(record.argsData) ? undefined : "constructor arguments";
}

/** The block in which an address got its code. Undefined if the node has no state that old. */
export async function creationBlockOf(client: PublicClient, address: Address): Promise<bigint | undefined> {
  const hasCode = async (blockNumber: bigint): Promise<boolean> => !!(await client.getCode({ address, blockNumber }));
  let high = await client.getBlockNumber();
  let low = high;
  try {
    // Back from the head in growing steps, since a node that is no archive knows only recent blocks.
    for (let step = 1n; low > 0n && (await hasCode(low)); step *= 2n) [high, low] = [low, low > step ? low - step : 0n];
    while (high - low > 1n) {
      const middle = (low + high) / 2n;
      if (await hasCode(middle)) high = middle;
      else low = middle;
    }
    return high;
  } catch {
    return undefined;
  }
}
