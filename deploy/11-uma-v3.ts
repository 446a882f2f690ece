import { configOf } from "../core/networks/network.js";
import { assertionConfig } from "../adapters/uma/settings.js";
import { identifierHex } from "../adapters/uma/terms.js";
import { UmaV3Adapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["uma-v3"], backend: "uma-v3" }, async (deployer) => {
  const { oracle, identifier } = configOf(deployer.network(), { backend: "uma-v3", config: assertionConfig });
  await deployer.deploy("UmaV3Adapter", UmaV3Adapter, [oracle.address, identifierHex(identifier)]);
});
