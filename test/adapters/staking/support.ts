import { maxUint256 } from "viem";
import { staking } from "../../../adapters/index.js";
import { readAnswer } from "../../../adapters/kit/answer.js";
import { readStakes, readState } from "../../../adapters/staking/state.js";
import { DAY, refOf } from "../../../core/question.js";
import { stakingAdapterAbi } from "../../../generated/abis.js";
import { WaywardArbitrator } from "../../../generated/fixtures.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { prepareTerms } from "../../../testing/terms.js";
import { approve, balanceOf, collateralOf, contextOf, e18, usdc } from "../../support/world.js";

export const [YES, NO, AMBIGUOUS] = [e18(1), 0n, e18(0.5)];
export const BURN = "0x000000000000000000000000000000000000dEaD";
export const FAULTS = { none: 0, reverts: 1, burnsGas: 2, takesLess: 3, callsBack: 4 };
export const STAKERS = ["creator", "alice", "bob", "proposer", "disputer"] as const;
const FUNDS = usdc(1_000_000);

export const oracleOf = (world, who = "keeper") => createOracleClient(connectionAs(world, who as never));

/** Takes all that these people are owed, and gives what each has gained since the start. */
export async function gains(world, ...people) {
  for (const who of people) await oracleOf(world, who).withdraw();
  return Promise.all(people.map(async (who) => (await balanceOf(world, who)) - FUNDS));
}

export async function deployArbitrator(world) {
  const address = await world.chain.deploy(WaywardArbitrator, [collateralOf(world)]);
  const contract = { address, abi: WaywardArbitrator.abi };
  const send = (functionName, ...args) => world.chain.send("deployer", { ...contract, functionName, args });
  return { ...contract, send, fail: (fault, call = "0x") => send("setFault", fault, call) };
}

/** A question with a reward of 5 tokens, whose time has just passed, and the adapter's calls on it. */
export async function asked(world, changes = {}, settings = {}) {
  const { chain, network } = world;
  const adapter = { address: network.contracts.StakingAdapter.address, abi: stakingAdapterAbi };
  const time = (await chain.now()) + 60;
  const when = { time, deadline: time + 10 * DAY };
  const usual = await prepareTerms(world, staking, { arbitrator: { backend: "uma-v2" }, ...settings }, when);
  const terms = { ...usual, ...changes };
  const ref = refOf(network.chainId, adapter.address, { ...when, terms: staking.encode(terms) });
  const send = (who, functionName, ...args) =>
    chain.send(who, { ...adapter, functionName, args: [ref.question, ...args] });
  const state = async () => readState(await contextOf(world), ref);

  for (const who of STAKERS) await approve(world, who, adapter.address, terms.token);
  await send("creator", "sponsor", usdc(5), chain.accounts.creator);
  await chain.warpTo(time + 1);
  return {
    ...ref,
    contract: adapter,
    terms,
    send,
    state,
    stakes: async () => readStakes(chain.client, ref, await state()),
    propose: (who, value) => send(who, "propose", value, "", chain.accounts[who], maxUint256),
    stake: (who, round, value, most = maxUint256) => send(who, "stake", round, value, most, chain.accounts[who]),
    resolve: () => send("keeper", "resolve", "0x"),
    outcome: async () => (await readAnswer(chain.client, ref)).outcome,
    held: () => balanceOf(world, adapter.address, terms.token),

    /** Sends each step as it falls due, and gives the outcome. */
    async finish() {
      for (;;) {
        const { outcome, wakeAt } = await oracleOf(world).resolve(ref.id);
        if (outcome !== "pending") return outcome;
        await chain.warpTo(wakeAt!);
      }
    },
  };
}
