import { zeroAddress, zeroHash } from "viem";
import { staking } from "../../adapters/index.js";
import { DAY, HOUR } from "../../core/question.js";
import { Outside } from "../../sandbox/outside.js";
import type { Harness } from "../../testing/harness.js";
import { prepareTerms } from "../../testing/terms.js";
import { usdc } from "../support/world.js";

// Whoever answers at the arbitrator gets this reward, which is as large as the one that the suite gives a question.
const settings = { arbitrator: { backend: "uma-v2", reward: "5 USDC" } };

export default {
  backend: "staking",
  settings,
  largestBond: usdc(1000),
  terms: async (world, when) => staking.encode(await prepareTerms(world, staking, settings, when)),

  async badTerms(world, when) {
    const { contracts } = world.network;
    const terms = await prepareTerms(world, staking, settings, when);
    const changes = [
      ["LivenessOutOfRange", { liveness: 2 * HOUR - 1 }],
      ["LivenessOutOfRange", { liveness: 30 * DAY + 1 }],
      ["BondOutOfRange", { bond: 4n }],
      ["BondOutOfRange", { bond: 2n ** 86n }],
      ["EscalationOutOfRange", { escalateAt: terms.bond }],
      ["EscalationOutOfRange", { escalateAt: terms.bond * 1024n + 1n }],
      ["ArbitratorRewardTooLarge", { arbitratorReward: terms.bond / 2n + 1n }],
      ["ConditionMisfit", { condition: { operator: ">", threshold: 1n } }],
      ["ConditionMisfit", { form: "choice", condition: { operator: "<=", threshold: 10n ** 18n } }],
      ["NotAToken", { token: zeroAddress }],
      ["NotAnArbitrator", { arbitrator: zeroAddress }],
      ["NotAnArbitrator", { arbitrator: contracts.ChainlinkAdapter.address }],
      ["NotAnArbitrator", { arbitrator: contracts.StakingAdapter.address }],
      ["PriorNotAsked", { priors: [{ adapter: contracts.StakingAdapter.address, id: zeroHash }] }],
    ] as const;
    return changes.map(([error, change]) => [error, staking.encode({ ...terms, ...change })]);
  },

  async arrange(world, ref, answer) {
    await world.chain.warpTo(ref.question.time + 1);
    await new Outside(world).propose(ref.id, answer);
  },

  async shown({ network }, { question }) {
    const [title, ...paragraphs] = staking.decode(question.terms, network).text!.split("\n\n");
    return { title, description: paragraphs.join("\n\n") };
  },
} satisfies Harness;
