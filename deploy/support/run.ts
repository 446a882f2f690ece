import type { Address, Hex } from "viem";
import type { NetworkSettings } from "../../core/networks/network.js";

/** What one run of the scripts is given, as rocketh's `extra`. */
export type Run = {
  settings: NetworkSettings;
  /** Records that may be replaced if their code or arguments have changed. */
  replace?: readonly string[];
  say?(line: string): void;
  /** Hears of each transaction once it is mined. */
  onTransaction?(what: string, hash: Hex): void;
  /** Moves a record out of the way, before another takes its name. */
  retire?(name: string): Promise<void>;
  /** The addresses that a record had before it was replaced. */
  retired?(name: string): Address[];
  /** On a local chain, an account that the node signs for, to deploy from in place of CREATE2. */
  senderOf?(name: string): Promise<Address>;
};
