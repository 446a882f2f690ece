import { erc20Abi, parseUnits, type Hex } from "viem";
import { OracleError } from "../../core/errors.js";
import { DAY, type Outcome } from "../../core/question.js";
import type { Definition } from "../../adapters/kit/definition.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import type { LocalOracle, LocalDeployment } from "../../adapters/kit/local-oracle.js";
import { arbitratorsAmong } from "../../adapters/staking/settings.js";
import type { ConnectionOptions } from "../../core/rpc/connection.js";
import { backendsOf } from "../../sdk/backends.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import type { SourceInput } from "../../sdk/oracle/resolution.js";
import { ValoraClient } from "../../sdk/market/client.js";
import { feedsOf, PRICE, SETTLING_BLOCKS } from "../local-deployment.js";

export interface Settled {
  backend: string;
  outcome: Outcome;
  /** To a buyer of YES. */
  paid: bigint;
}

const MAX_ROUNDS = 12;

const as = ({ chain, network }: LocalDeployment, who: Person): ConnectionOptions => ({
  network,
  publicClient: chain.client,
  walletClient: chain.wallet(who),
  // The claim is ours, and has one source on purpose.
  onWarning: () => undefined,
});

/** Leaves a price in force at `time`, whether the oracle counts its age in seconds or in blocks. */
async function publishFor(local: LocalDeployment, localOracle: LocalOracle, feed: string, time: number): Promise<void> {
  const { chain } = local;
  await chain.warpTo(time - SETTLING_BLOCKS - 60);
  await localOracle.publish?.(local, feed, PRICE);
  await chain.node.mine({ blocks: SETTLING_BLOCKS, interval: 1 });
  await chain.nextBlockAt(time - 10);
  await localOracle.publish?.(local, feed, PRICE);
  // Some oracles count the first price from the time on.
  await chain.nextBlockAt(time);
  await localOracle.publish?.(local, feed, PRICE);
}

/** Plays an honest proposer and a keeper until the answer is final. */
async function answer(
  local: LocalDeployment,
  id: Hex,
  definition: Definition,
  localOracle?: LocalOracle,
): Promise<Outcome> {
  const oracle = createOracleClient(as(local, "proposer"));
  let proposed = false;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const status = await oracle.resolve(id);
    if (status.outcome !== "pending") return status.outcome;
    if (!proposed && status.stage === "open" && (localOracle?.propose ?? definition.propose)) {
      await (localOracle?.propose ? localOracle.propose(local, status, "yes") : oracle.propose(id, "yes"));
      proposed = true;
    } else if (!localOracle && status.stage === "open" && round >= MAX_ROUNDS / 2) {
      // No service has a proof for a fork's future, so the question can only be closed.
      await local.chain.warpTo(Math.max(status.question.deadline + DAY, (await local.chain.now()) + 1));
    } else await local.chain.warpTo(Math.max(status.wakeAt ?? 0, (await local.chain.now()) + 1));
  }
  throw new OracleError(`The ${definition.backend} question is still pending after ${MAX_ROUNDS} rounds.`);
}

/** One market's whole life, through the public clients and with a backend's default settings. */
export async function settleMarket(
  local: LocalDeployment,
  definition: Definition,
  localOracle?: LocalOracle,
): Promise<Settled> {
  const { chain, network } = local;
  const { backend } = definition;
  const [feed] = feedsOf(network, backend);
  const [arbiter] = "arbitrator" in definition.settings.shape ? arbitratorsAmong(network, backendsOf(network)) : [];
  const settings = {
    ...(feed && { feed, condition: "> 0.01" }),
    ...(arbiter && { arbitrator: { backend: arbiter.backend } }),
  };
  const creator = new ValoraClient(as(local, "creator"));
  const trader = new ValoraClient(as(local, "alice"));
  const { address, decimals } = trader.collateral;

  const claim = await creator.proposeClaim({
    title: `The rehearsal of ${backend} reaches its end`,
    description: "Resolves YES if the rehearsal is still running at the end time.",
    sources: ["The rehearsal's report"],
    endsAt: (await chain.now()) + 3 * DAY,
    resolution: { backend, ...settings } as SourceInput,
  });
  await chain.warpTo(claim.opensAt);
  await trader.buyShares({ claimId: claim.id, side: "YES", amount: parseUnits("100", decimals), acceptMismatch: true });

  if (feed && localOracle) await publishFor(local, localOracle, feed, claim.endsAt);
  await chain.warpTo(claim.endsAt + 1);
  const outcome = await answer(local, claim.questionId, definition, localOracle);

  const balance = (): Promise<bigint> =>
    chain.client.readContract({ address, abi: erc20Abi, functionName: "balanceOf", args: [chain.accounts.alice] });
  const before = await balance();
  await trader.redeemShares(claim.id, "YES");
  return { backend, outcome, paid: (await balance()) - before };
}
