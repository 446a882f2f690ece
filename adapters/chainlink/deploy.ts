import { zeroAddress } from "viem";
import { ChainlinkAdapter, ChainlinkTouchAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";
import { chainlinkConfigOf } from "./config.js";

export default [
  {
    backend: "chainlink",
    async run({ deploy, network }) {
      const sequencer = chainlinkConfigOf(network()).sequencer?.address ?? zeroAddress;
      await deploy("ChainlinkAdapter", ChainlinkAdapter, [sequencer]);
      await deploy("ChainlinkTouchAdapter", ChainlinkTouchAdapter, [sequencer]);
    },
  },
] satisfies DeployScript[];
