import { keccak256, parseAbi, stringToHex, type Address, type Hex, type PublicClient } from "viem";

export const accessControlAbi = parseAbi([
  "function hasRole(bytes32 role, address account) view returns (bool)",
  "event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender)",
]);

export const PROPOSER_ROLE = keccak256(stringToHex("PROPOSER_ROLE"));
export const CANCELLER_ROLE = keccak256(stringToHex("CANCELLER_ROLE"));

export const holdsRole = (client: PublicClient, address: Address, role: Hex, account: Address): Promise<boolean> =>
  client.readContract({ address, abi: accessControlAbi, functionName: "hasRole", args: [role, account] });
