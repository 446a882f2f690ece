import { InputError } from "../adapters/errors.js";
import { existingVlrOn } from "../adapters/vlr.js";
import { ValoraToken } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["token"] }, async (deployer) => {
  const network = deployer.network();
  const existing = existingVlrOn(network);
  if (existing) {
    if (existing.decimals === 18) return;
    throw new InputError(
      `tokens.VLR of ${network.name} has ${existing.decimals} decimals. Bonds and votes need a token with 18.`,
    );
  }
  const { treasury } = network.roles;
  if (!treasury) {
    throw new InputError(
      `${network.name} names nobody to receive the VLR supply. Set roles.treasury, or name a token as tokens.VLR.`,
    );
  }
  await deployer.deploy("ValoraToken", ValoraToken, [treasury]);
});
