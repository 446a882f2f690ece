import { getAddress, getContractAddress, keccak256, slice, stringToHex, type Address } from "viem";

/** The name alone would not do: a user's file could give it to a public chain. */
export const isSandbox = ({ name, chainId }: { name: string; chainId: number }): boolean =>
  name === "sandbox" && chainId === 31337;

/**
 * The sandbox deploys each contract from an account of its own, which depends on the record's name alone. So the
 * addresses outlast changes to code and order, and a client knows them without reading any record.
 */
export const sandboxSenderOf = (contract: string): Address =>
  getAddress(slice(keccak256(stringToHex(`valora-oracles sandbox ${contract}`)), 12));

export const sandboxAddressOf = (contract: string): Address =>
  getContractAddress({ from: sandboxSenderOf(contract), nonce: 0n });
