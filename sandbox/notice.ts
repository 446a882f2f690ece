// A sandbox that passes for a network says so on its chain, so that commands find its contracts with no records.
import { hexToString, stringToHex, type Address, type PublicClient } from "viem";
import type { LocalDeployment } from "../adapters/kit/local-oracle.js";
import { sandboxAddressOf } from "../core/networks/sandbox-addresses.js";

/** Nobody has the key that could put code there on a real chain. */
const NOTICE = sandboxAddressOf("Notice");

type Records = Record<string, { address: Address }>;

export async function postNotice({ chain, network }: LocalDeployment): Promise<void> {
  const records = Object.entries(network.contracts).map(([name, { address }]) => [name, { address }]);
  await chain.node.setCode({ address: NOTICE, bytecode: stringToHex(JSON.stringify(Object.fromEntries(records))) });
}

/** The sandbox's contracts, by name. Undefined if the chain is no sandbox. */
export async function readNotice(client: PublicClient): Promise<Records | undefined> {
  const code = await client.getCode({ address: NOTICE });
  return code && (JSON.parse(hexToString(code)) as Records);
}
