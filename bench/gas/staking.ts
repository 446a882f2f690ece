import { erc20Abi, maxUint256, parseUnits } from "viem";
import { staking } from "../../adapters/index.js";
import { readAnswer } from "../../adapters/kit/answer.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import { umaV2 } from "../../adapters/uma/index.js";
import { deploymentOf } from "../../core/networks/network.js";
import { DAY, HOUR, refOf } from "../../core/question.js";
import { stakingAdapterAbi } from "../../generated/abis.js";
import type { Row } from "../row.js";
import { installToken } from "./uma.js";

const [BOND, REWARD] = [parseUnits("500", 6), parseUnits("5", 6)];
const LIVENESS = 2 * HOUR;
const YES = 10n ** 18n;
const SENTENCE = "Will the trial's primary endpoint be met, as reported by its registry? ";

/**
 * Every transaction of an unchallenged question with a reward, from asking until the proposer is paid, with uma-v2 as arbitrator.
 * The adapter keeps nothing of a sponsor from one question to the next, so each is a new one.
 * The first question finds the adapter with no tokens. The later ones find it holding another question's reward.
 */
export default async function (world: LocalDeployment): Promise<Row[]> {
  const { chain, network } = world;
  const { creator, proposer } = chain.accounts;
  const token = await installToken(world);
  const adapter = { address: deploymentOf(network, staking.contract).address, abi: stakingAdapterAbi };
  for (const who of [creator, proposer]) {
    await chain.send(who, {
      address: token,
      abi: erc20Abi,
      functionName: "approve",
      args: [adapter.address, maxUint256],
    });
  }

  const balance = (): Promise<bigint> =>
    chain.client.readContract({ address: token, abi: erc20Abi, functionName: "balanceOf", args: [proposer] });

  const rows: Row[] = [];
  for (const [size, suffix = ""] of [[600, "/first"], [600], [2000]] as const) {
    const shared = { token, bond: BOND, liveness: LIVENESS, priors: [] };
    const terms = staking.encode({
      ...shared,
      escalateAt: 2n * BOND,
      arbitratorReward: BOND / 10n,
      form: "yes-or-no",
      arbitrator: deploymentOf(network, umaV2.contract).address,
      arbitratorTerms: umaV2.encode({ ...shared, text: "".padEnd(size, SENTENCE), reopenOnDispute: false }),
    });
    const time = (await chain.now()) + HOUR;
    const ref = refOf(network.chainId, adapter.address, { time, deadline: time + 30 * DAY, terms });
    const row = { name: `staking/${size}${suffix}`, gas: 0n };
    async function send(who: Person, functionName: string, ...args: unknown[]): Promise<void> {
      const { gasUsed } = await chain.send(who, { ...adapter, functionName, args } as never);
      row.gas += gasUsed;
    }

    await send("creator", "sponsor", ref.question, REWARD, creator);
    await chain.warpTo(time + 1);
    const before = await balance();
    await send("proposer", "propose", ref.question, YES, "", proposer, BOND);
    await chain.warpBy(LIVENESS);
    await send("keeper", "resolve", ref.question, "0x");
    const { outcome } = await readAnswer(chain.client, ref);
    const gain = (await balance()) - before;
    if (outcome !== "yes" || gain !== REWARD) throw new Error(`staking ended as ${outcome}, and paid ${gain}.`);
    rows.push(row);
    if (suffix)
      await chain.send("creator", {
        ...adapter,
        functionName: "sponsor",
        args: [{ ...ref.question, time: time + DAY }, REWARD, creator],
      });
  }
  return rows;
}
