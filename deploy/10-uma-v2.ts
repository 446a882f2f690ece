import { configOf } from "../core/networks/network.js";
import { umaV2 } from "../adapters/uma/index.js";
import { UmaV2Adapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["uma-v2"], backend: "uma-v2" }, async (deployer) => {
  const { oracle } = configOf(deployer.network(), umaV2);
  await deployer.deploy("UmaV2Adapter", UmaV2Adapter, [oracle.address]);
});
