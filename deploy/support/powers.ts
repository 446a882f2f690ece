import { isAddressEqual, zeroHash, type Abi, type Address, type Hex, type PublicClient } from "viem";
import { holdsRole } from "../../sdk/doctor/roles.js";

export interface Recorded {
  name: string;
  address: Address;
  abi: Abi;
}

export const hasRoles = (abi: Abi): boolean => abi.some((item) => item.type === "function" && item.name === "hasRole");

/** The functions that take nothing and return one value of a type. */
const gettersOf = (abi: Abi, type: string): string[] =>
  abi.flatMap((item) =>
    item.type === "function" &&
    ["view", "pure"].includes(item.stateMutability) &&
    item.inputs.length === 0 &&
    item.outputs.map((output) => output.type).join() === type
      ? [item.name]
      : [],
  );

/**
 * Every role that an account holds on these contracts, and every getter that names it, such as an owner or a
 * treasury. They are found from the ABIs, so that a new contract or role is covered without being listed.
 */
export async function powersOf(client: PublicClient, contracts: Recorded[], account: Address): Promise<string[]> {
  const powers: string[] = [];
  for (const { name, address, abi } of contracts) {
    const read = (functionName: string): Promise<unknown> => client.readContract({ address, abi, functionName });
    const roles = hasRoles(abi) ? gettersOf(abi, "bytes32").filter((getter) => getter.endsWith("_ROLE")) : [];
    for (const role of roles) {
      const id = role === "DEFAULT_ADMIN_ROLE" ? zeroHash : ((await read(role)) as Hex);
      if (await holdsRole(client, address, id, account)) powers.push(`${name}.${role}`);
    }
    for (const getter of gettersOf(abi, "address")) {
      if (isAddressEqual((await read(getter)) as Address, account)) powers.push(`${name}.${getter}`);
    }
  }
  return powers;
}
