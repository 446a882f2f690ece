import { zeroAddress } from "viem";
import { chainlinkConfigOf } from "../adapters/chainlink/config.js";
import { ChainlinkAdapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["chainlink"], backend: "chainlink" }, async (deployer) => {
  const { sequencer } = chainlinkConfigOf(deployer.network());
  await deployer.deploy("ChainlinkAdapter", ChainlinkAdapter, [sequencer?.address ?? zeroAddress]);
});
