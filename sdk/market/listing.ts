import { decodeErrorResult, zeroHash, type Hex } from "viem";
import type { Context } from "../../adapters/kit/definition.js";
import type { QuestionRef } from "../../core/question.js";
import { getRevertData } from "../../core/rpc/revert-data.js";
import { sourceRegistryAbi as abi } from "../../generated/abis.js";
import type { StoredClaim } from "./contract.js";
import { REPLACED_COUNCIL } from "./reverts.js";

const noLonger = (what: string): string => `The registry no longer lists ${what}.`;

function reasonIn(data: Hex): string {
  const other = "The registry would no longer accept its terms.";
  try {
    const error = decodeErrorResult({ abi, data });
    if (error.errorName === "AdapterNotListed") return noLonger(`the adapter ${error.args[0]}`);
    if (error.errorName === "BondAboveCeiling") {
      const [token, , ceiling] = error.args;
      return ceiling === 0n ? noLonger(`the bond token ${token}`) : "The registry no longer allows so high a bond.";
    }
    if (error.errorName !== "SourceNotListed") return other;
    const [account, key] = error.args;
    if (key === REPLACED_COUNCIL) return `Its disputes go to the council ${account}, which has been replaced.`;
    return noLonger(key === zeroHash ? `the source ${account}` : `${key} at ${account}`);
  } catch {
    return other;
  }
}

/** Why the registry would refuse this claim today, in one request. Without its question, only the adapter is known. */
export async function readDelisting(
  { client, network }: Omit<Context, "now">,
  { adapter }: StoredClaim,
  ref: QuestionRef | undefined,
): Promise<string | undefined> {
  const address = network.contracts.SourceRegistry?.address;
  if (!address) return undefined;
  if (!ref) {
    const isListed = await client.readContract({ address, abi, functionName: "isAdapter", args: [adapter] });
    return isListed ? undefined : noLonger(`the adapter ${adapter}`);
  }
  try {
    await client.readContract({ address, abi, functionName: "check", args: [adapter, ref.question] });
    return undefined;
  } catch (error) {
    const data = getRevertData(error);
    if (data === undefined) throw error;
    return reasonIn(data);
  }
}
