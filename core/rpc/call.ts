import type { Abi, Address, PublicClient } from "viem";
import type { Network } from "../networks/network.js";

/** A chain as of its latest block. */
export interface Context {
  client: PublicClient;
  network: Network;
  /** The latest block's timestamp. Definitions never read the wall clock. */
  now: number;
}

/** A transaction, not yet sent. */
export interface Call {
  address: Address;
  abi: Abi;
  functionName: string;
  args: readonly unknown[];
  value?: bigint;
  /** What `address` will pull from the sender, who must approve it first. */
  spends?: { token: Address; amount: bigint };
  /** The transaction that is sent for it, if it travels inside another. Only that one's `spends` is approved. */
  within?: Call;
}
