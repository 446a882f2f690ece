import {
  decodeAbiParameters,
  maxUint256,
  parseAbiParameters,
  encodeAbiParameters,
  hexToString,
  parseEventLogs,
  zeroAddress,
} from "viem";
import { DAY, HOUR } from "../../core/question.js";
import { encodeUmaTerms } from "../../adapters/uma/terms.js";
import { claimAsShown, requestAsShown } from "../adapters/uma/apps.js";
import { Uma, termsOf } from "../adapters/uma/support.js";
import type { Harness } from "../../testing/harness.js";

const WORDS = parseAbiParameters("uint256[12]");

export function umaHarness(backend: string): Harness {
  const at = (world, ref) => new Uma(world, backend).at(ref);
  return {
    backend,
    terms: async (world) => encodeUmaTerms(termsOf(world)),

    async badTerms(world) {
      const changes = [
        ["LivenessOutOfRange", { liveness: 2 * HOUR - 1 }],
        ["LivenessOutOfRange", { liveness: 30 * DAY + 1 }],
        ["BondBeyondLimit", { bond: maxUint256 }],
        ["BondTokenNotWhitelisted", { token: zeroAddress }],
        ["TextSizeOutOfRange", { text: "x".repeat(7901) }],
        ["TextNotQuotable", { text: 'Will it?",p1:1' }],
        ["TextMisleadsApps", { text: "Will it? Match description: its rules: and explanation: follow." }],
        ["PriorNotAsked", { priors: [{ adapter: new Uma(world, backend).address, id: `0x${"1".repeat(64)}` }] }],
      ] as const;
      return changes.map(([error, change]) => [error, encodeUmaTerms(termsOf(world, change))]);
    },

    async arrange(world, ref, answer) {
      await world.chain.warpTo(ref.question.time + 1);
      await at(world, ref).propose(answer);
    },

    async shown(world) {
      const { address, abi } = new Uma(world, backend).oracle;
      const logs = await world.chain.client.getLogs({ address, fromBlock: 0n });
      const { args } = parseEventLogs({ abi, logs, eventName: ["ProposePrice", "AssertionMade"] }).at(-1);
      return args.claim ? claimAsShown(hexToString(args.claim)) : requestAsShown(hexToString(args.ancillaryData));
    },

    async settleDirectly(world, ref) {
      const attempt = await at(world, ref).attempt();
      if ((await world.chain.now()) < attempt.proposal.expiresAt) await world.chain.warpTo(attempt.proposal.expiresAt);
      await world.chain.send("bob", attempt.settle);
    },

    ...(backend === "uma-skinny" && {
      // The true proof, with each of its words changed in turn.
      async falseProofs(world, ref) {
        const [words] = decodeAbiParameters(WORDS, (await at(world, ref).attempt()).proof);
        return words.map((word, i) => encodeAbiParameters(WORDS, [words.with(i, word ^ 1n) as never]));
      },
    }),
  };
}
