import { isAddressEqual, zeroHash, type Hex } from "viem";
import type { z } from "zod";
import { formatAmount, formatDuration } from "../../core/format.js";
import { unitFor, unlisted } from "../../core/networks/names.js";
import { deploymentOf, type Network, type NetworkSettings } from "../../core/networks/network.js";
import { readAnswer } from "../kit/answer.js";
import type { Definition } from "../kit/definition.js";
import { misfitOf, tryArbitrator } from "./arbitrator.js";
import { disputeCalls, proposeCalls } from "./moves.js";
import { stakingProgress } from "./progress.js";
import { stakingReverts } from "./reverts.js";
import { config, planOf, settings, stakeTokenOf, type Plan } from "./settings.js";
import { readState, stakingAt } from "./state.js";
import { decodeStaking, encodeStaking, largestRound, wantedBy, type StakingTerms } from "./terms.js";

export type StakingDefinition = Definition<"staking", typeof settings, StakingTerms, z.output<typeof config>>;

function summaryOf(network: NetworkSettings, terms: Plan["terms"], arbitrator: string): string {
  const { bond, liveness } = terms;
  const shown = (units: bigint): string => formatAmount(units, unitFor(network, terms.token));
  return (
    `${wantedBy(terms)}, bond ${shown(bond)}, ${formatDuration(liveness)} to dispute; at a round of ${shown(largestRound(terms))}, ` +
    `for ${shown(terms.arbitratorReward)} of the losing stakes, it goes to ${arbitrator}`
  );
}

/** The definition of `staking`. Its arbitrator can be on any backend, which `backendsOn` lists. */
export function defineStaking(backendsOn: (network: NetworkSettings) => readonly Definition[]): StakingDefinition {
  function arbitratorOf(network: (NetworkSettings & Partial<Network>) | undefined, data: Hex): Definition | undefined {
    const { arbitrator } = decodeStaking(data);
    return (network ? backendsOn(network) : []).find(({ contract }) => {
      const address = network?.contracts?.[contract]?.address;
      return address && isAddressEqual(address, arbitrator);
    });
  }

  return {
    backend: "staking",
    contract: "StakingAdapter",
    profile: {
      answers: "any fact or number; bring a proposer",
      trusts: "one honest watcher, then its arbitrator",
      delay: "2h; the arbitrator's if disputed",
      bond: "yours, doubled each round",
    },
    config,
    settings,
    reverts: stakingReverts,
    encode: encodeStaking,
    decode(data, network) {
      const terms = decodeStaking(data);
      const { text } = Object(arbitratorOf(network, data)?.decode(terms.arbitratorTerms, network)) as {
        text?: unknown;
      };
      return typeof text === "string" ? { ...terms, text } : terms;
    },
    outcomesOf(data, network) {
      const { form, arbitratorTerms } = decodeStaking(data);
      return form === "choice" ? arbitratorOf(network, data)?.outcomesOf?.(arbitratorTerms, network) : undefined;
    },
    describe(network, data) {
      const [terms, known] = [decodeStaking(data), arbitratorOf(network, data)];
      const arbitrator = known && `${known.backend} (${known.describe(network, terms.arbitratorTerms)})`;
      const misfit = misfitOf(terms, known);
      return (
        summaryOf(network, terms, arbitrator ?? unlisted(terms.arbitrator)) + (misfit ? `. Warning: ${misfit}` : "")
      );
    },

    preview(given, draft) {
      const { terms, arbitrator, reward, validityBond, warnings } = planOf(given, draft, backendsOn(draft.network));
      const { backend } = arbitrator.definition;
      const { sourceKey, text, condition } = arbitrator.preview;
      const shown = (units: bigint): string => formatAmount(units, stakeTokenOf(draft.network));
      const summary = [
        summaryOf(draft.network, terms, backend),
        reward > 0n ? `reward ${shown(reward)}` : "no reward",
        ...(validityBond > 0n ? [`validity bond ${shown(validityBond)}`] : []),
      ].join("; ");
      return { summary, sourceKey: `${backend} ${sourceKey}`, arbitrator: backend, text, condition, warnings };
    },

    async prepare(context, given, draft) {
      const { terms, arbitrator, reward, validityBond } = planOf(given, draft, backendsOn(draft.network));
      const { definition } = arbitrator;
      const { token } = terms;
      const prepared = await definition.prepare(context, arbitrator.settings, { ...arbitrator.draft, priors: [] });
      const arbitration = {
        arbitrator: deploymentOf(context.network, definition.contract).address,
        arbitratorTerms: definition.encode(prepared.terms),
      };
      await tryArbitrator(context, draft, arbitration);
      return {
        terms: { ...terms, ...arbitration, priors: draft.priors },
        ...(reward > 0n && { reward: { token, amount: reward } }),
        // Only what the question lacks is posted, so that asking twice does not pay twice.
        async deposits(ref, creator) {
          if (validityBond === 0n || (await readAnswer(context.client, ref)).outcome !== "pending") return [];
          const amount = validityBond - (await readState(context, ref)).validity;
          const post = { ...stakingAt(ref), functionName: "postValidityBond", args: [ref.question, amount, creator] };
          return amount > 0n ? [{ ...post, spends: { token, amount } }] : [];
        },
      };
    },

    async progress(context, asked) {
      const arbitrator = arbitratorOf(context.network, asked.question.terms);
      const progress = await stakingProgress(context, asked, arbitrator);
      const misfit = asked.outcome === "pending" && misfitOf(decodeStaking(asked.question.terms), arbitrator);
      if (!misfit) return progress;
      return { ...progress, next: [...progress.next, { what: `do not rely on it, as ${misfit}`, who: "everyone" }] };
    },
    async propose(context, asked, proposal) {
      const state = await readState(context, asked);
      const arbitrator = arbitratorOf(context.network, asked.question.terms);
      if (!state.attempt || !arbitrator?.propose || asked.outcome !== "pending") {
        return proposeCalls(context, asked, state, proposal);
      }
      return arbitrator.propose(context, await readAnswer(context.client, state.attempt), proposal);
    },
    async dispute(context, asked, dispute) {
      const state = await readState(context, asked);
      const arbitrator = arbitratorOf(context.network, asked.question.terms);
      if (!state.attempt || !arbitrator?.dispute) return disputeCalls(context, asked, state, dispute);
      return arbitrator.dispute(context, await readAnswer(context.client, state.attempt), dispute);
    },

    listings: (network) => [{ account: stakeTokenOf(network).address, key: zeroHash, isBondToken: true }],
  };
}
