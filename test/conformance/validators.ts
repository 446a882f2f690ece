import { zeroHash } from "viem";
import { decodeTerms, encodeTerms } from "../../adapters/validators/terms.js";
import { localValidators } from "../../adapters/validators/local.js";
import type { Harness } from "../../testing/harness.js";

const text = "Does the trial meet its primary endpoint?";

export default {
  backend: "validators",
  terms: async () => encodeTerms({ text, priors: [] }),
  async badTerms({ network }) {
    const prior = { adapter: network.contracts.ValidatorsAdapter.address, id: zeroHash };
    return [
      ["QuestionTextSize", encodeTerms({ text: "", priors: [] })],
      ["QuestionTextSize", encodeTerms({ text: "x".repeat(8193), priors: [] })],
      ["PriorNotAsked", encodeTerms({ text, priors: [prior] })],
      ["TooManyPriors", encodeTerms({ text, priors: Array(8).fill(prior) })],
    ];
  },
  async shown(_world, { question }) {
    const [title, ...paragraphs] = decodeTerms(question.terms).text.split("\n\n");
    return { title, description: paragraphs.join("\n\n") };
  },
  arbiters: ({ network }) => [network.roles.council!],
  async arrange(world, ref, answer) {
    await world.chain.warpTo(ref.question.time + 1);
    await localValidators.propose!(world, ref, answer);
  },
} satisfies Harness;
