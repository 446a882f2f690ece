import { Clarifications, ConditionalTokensReporter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export const clarifications = defineScript({ tags: ["clarifications"] }, async ({ deploy }) => {
  await deploy("Clarifications", Clarifications, []);
});

export const reporter = defineScript({ tags: ["ctf"] }, async ({ deploy, network }) => {
  const { conditionalTokens } = network();
  if (conditionalTokens)
    await deploy("ConditionalTokensReporter", ConditionalTokensReporter, [conditionalTokens.address]);
});
