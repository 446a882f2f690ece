import type { Network, NetworkSettings } from "../../core/networks/network.js";
import type { Answer, QuestionRef } from "../../core/question.js";
import type { LocalChain } from "./local-chain.js";

/** A local chain with the upstream oracles and our contracts on it. */
export interface LocalDeployment {
  chain: LocalChain;
  network: Network;
}

/** What voters hold to be right. */
export type Verdict = Answer | "too-early";

/**
 * The outside world of one or more backends: their contracts on a local chain, and the people who run them.
 * `publish`, `migrate` and `sequencer` take effect in the next block, so that a scenario can choose its timestamp.
 */
export interface LocalOracle {
  backends: readonly string[];
  /** Puts its contracts at the addresses in a network's file. Runs if the network has one of its backends. */
  install(chain: LocalChain, settings: NetworkSettings): Promise<unknown>;
  /** Runs once our contracts are deployed: lets our adapter in, and publishes first prices. */
  connect?(local: LocalDeployment): Promise<unknown>;
  /** `feed` is a name in the network's file. `price` has 18 decimals. */
  publish?(local: LocalDeployment, feed: string, price: bigint): Promise<unknown>;
  /**
   * For an oracle that counts in blocks: the times between which a pending question needs a block at every block
   * time. Elsewhere a scenario mines one block for a whole gap, since empty blocks take long to mine.
   */
  countsBlocks?(local: LocalDeployment, ref: QuestionRef): { from: number; until: number };
  migrate?(local: LocalDeployment, feed: string): Promise<unknown>;
  sequencer?(local: LocalDeployment, state: "up" | "down"): Promise<unknown>;
  /** Only for a backend that is not proposed to through its definition's `propose`. */
  propose?(local: LocalDeployment, ref: QuestionRef, answer: Answer): Promise<unknown>;
  /** Only for a backend where the account `disputer` cannot dispute through its definition's `dispute`. */
  dispute?(local: LocalDeployment, ref: QuestionRef): Promise<unknown>;
  /** Ends every vote that is open on the question. Throws an `InputError` if there is none. */
  vote?(local: LocalDeployment, ref: QuestionRef, verdict: Verdict): Promise<unknown>;
}
