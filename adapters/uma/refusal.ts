import { encodeFunctionData, type Hex, type PublicClient } from "viem";
import { getRevertData } from "../../core/rpc/revert-data.js";
import type { Call } from "../kit/definition.js";

/** What a call would return, or undefined if it would revert. Throws if the endpoint does not say. */
export async function tryCall(
  client: PublicClient,
  { address, abi, functionName, args }: Call,
): Promise<Hex | undefined> {
  try {
    // Not in a multicall, where one settlement that burns its gas would fail the others.
    const request = { to: address, data: encodeFunctionData({ abi, functionName, args }), batch: false };
    return (await client.call(request)).data ?? "0x";
  } catch (error) {
    if (getRevertData(error) === undefined) throw error;
    return undefined;
  }
}
