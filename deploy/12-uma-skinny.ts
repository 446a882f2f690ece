import { configOf } from "../core/networks/network.js";
import { umaSkinny } from "../adapters/uma/index.js";
import { UmaSkinnyAdapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["uma-skinny"], backend: "uma-skinny" }, async (deployer) => {
  const { oracle } = configOf(deployer.network(), umaSkinny);
  await deployer.deploy("UmaSkinnyAdapter", UmaSkinnyAdapter, [oracle.address]);
});
