import { encodeFunctionData, isHex, type Hex, type PublicClient } from "viem";
import type { Call } from "../kit/definition.js";

/** The bytes that a call reverted with. Undefined for a failure of the endpoint, which viem can also call a revert. */
export function refusalOf(error: unknown): Hex | undefined {
  let reverted = false;
  for (let link = error; typeof link === "object" && link !== null; link = (link as Error).cause) {
    const { data, raw, code, details } = link as { data?: unknown; raw?: unknown; code?: unknown; details?: unknown };
    const found = [raw, data, (data as { data?: unknown } | null | undefined)?.data].find((one) => isHex(one));
    if (found) return found as Hex;
    reverted ||=
      code === 3 || /execution reverted|out of ?gas|invalid ?(fe)?opcode|invalid opcode/i.test(String(details));
  }
  return reverted ? "0x" : undefined;
}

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
    if (refusalOf(error) === undefined) throw error;
    return undefined;
  }
}
