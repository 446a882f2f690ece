import { InputError } from "../core/errors.js";
import { roleOf } from "../core/networks/network.js";
import { existingVlrOn } from "../core/networks/vlr.js";
import { ValoraToken } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["token"], roles: ["treasury"] }, async (deployer) => {
  const network = deployer.network();
  const existing = existingVlrOn(network);
  if (!existing) {
    await deployer.deploy("ValoraToken", ValoraToken, [roleOf(network, "treasury")]);
  } else if (existing.decimals !== 18) {
    throw new InputError(
      `tokens.VLR of ${network.name} has ${existing.decimals} decimals. Bonds and votes need a token with 18.`,
    );
  }
});
