import { encodeFunctionData, erc20Abi, type Address, type PublicClient } from "viem";
import { unlessRefused } from "../kit/prices/requests.js";

/** The adapter's own test of whether anyone could stake: a pause or a blacklist refuses even a transfer of nothing. */
export async function takesStakes(client: PublicClient, token: Address, adapter: Address): Promise<boolean> {
  const data = encodeFunctionData({ abi: erc20Abi, functionName: "transfer", args: [adapter, 0n] });
  const result = await unlessRefused(client.call({ account: adapter, to: token, data }));
  // Some tokens return nothing.
  return result !== undefined && (!result.data || BigInt(result.data) !== 0n);
}
