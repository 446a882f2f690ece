import { ConditionalTokensReporter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["ctf"] }, async ({ deploy, network }) => {
  const address = network().conditionalTokens?.address;
  if (address) await deploy("ConditionalTokensReporter", ConditionalTokensReporter, [address]);
});
