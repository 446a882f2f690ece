import { SourceRegistry } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["registry"] }, async (deployer) => {
  await deployer.deploy("SourceRegistry", SourceRegistry, [deployer.account]);
});
