import type { Hex } from "viem";
import type { Answer } from "../../core/question.js";
import { Connection, type ConnectionOptions } from "../../core/rpc/connection.js";
import { withBackends, type BackendOptions } from "../backends.js";
import { sendPlan, type Sent } from "../oracle/actions.js";
import { adapterRevertsOn } from "../oracle/resolvers.js";
import { findStaking, planFill, planLeave, readRounds, type Rounds } from "./rounds.js";

/** Takes part in the rounds of `staking`. An id can be that of a list or quorum with one such source. */
export interface StakingClient {
  rounds(id: Hex): Promise<Rounds>;
  /**
   * Stakes on an answer, which may be an outcome's name, in the open round. `amount` is such as `"200 USDC"`, or in the
   * token's smallest units. With none it fills the round. No more is taken than the answer lacks.
   */
  fill(id: Hex, answer: Answer | (string & {}), amount?: bigint | string): Promise<Sent>;
  /** Takes back all of the wallet's stakes whose answer has not filled its round. */
  leave(id: Hex): Promise<Sent & { amount: bigint }>;
}

/**
 * Makes a client for those who fill a round together. `propose`, `dispute` and `withdraw` are the oracle client's.
 *
 * @example
 * const staking = createStakingClient({ publicClient, walletClient, network });
 * await staking.fill(id, "no", "200 USDC");
 * await staking.leave(id); // unless others have filled the round by then
 */
export function createStakingClient(options: ConnectionOptions & BackendOptions): StakingClient {
  const network = withBackends(options.network, options.backends);
  const connection = new Connection({ ...options, network }, adapterRevertsOn(network));
  return {
    rounds: async (id) => readRounds(await findStaking(connection, id)),
    async fill(id, answer, amount) {
      const target = await findStaking(connection, id);
      const { call } = await planFill(connection, target, answer, amount);
      return sendPlan(connection, { id: target.status.id, calls: [call] });
    },
    async leave(id) {
      const target = await findStaking(connection, id);
      const { call, amount } = await planLeave(connection, target);
      return { ...(await sendPlan(connection, { id: target.status.id, calls: [call] })), amount };
    },
  };
}
