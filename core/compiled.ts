import type { Abi, Hex } from "viem";

/** A contract that can be deployed. */
export interface Compiled<abi extends Abi = Abi> {
  abi: abi;
  bytecode: Hex;
  deployedBytecode: Hex;
  contractName: string;
  sourceName: string;
  metadata: string;
}
