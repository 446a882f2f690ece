import { concatHex, hexToString, slice, stringToHex, type Address, type PublicClient } from "viem";
import { InputError } from "../adapters/errors.js";
import type { Network } from "../adapters/network.js";
import { sandboxSettings } from "./settings.js";
import type { World } from "./upstreams/upstream.js";

// A sandbox carries its own deployment records, as the code of this account, so that a URL is all a client needs.
const DIRECTORY: Address = "0x5000000000000000000000000000000000000000";
const STOP = "0x00";

export async function writeDirectory({ chain, network }: World): Promise<void> {
  const records = Object.entries(network.contracts).map(([name, { address, block }]) => [name, address, `${block}`]);
  await chain.node.setCode({ address: DIRECTORY, bytecode: concatHex([STOP, stringToHex(JSON.stringify(records))]) });
}

/** The network of a running sandbox. */
export async function readSandboxNetwork(client: PublicClient): Promise<Network> {
  const code = await client.getCode({ address: DIRECTORY });
  if (!code) throw new InputError("The node at this endpoint is not a sandbox. Start one: valora-oracles sandbox");
  const records = JSON.parse(hexToString(slice(code, 1))) as [string, Address, string][];
  const contracts = records.map(([name, address, block]) => [name, { address, block: BigInt(block) }] as const);
  return { ...sandboxSettings, contracts: Object.fromEntries(contracts) };
}
