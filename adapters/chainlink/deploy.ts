import { zeroAddress } from "viem";
import { ChainlinkAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";
import { chainlinkConfigOf } from "./config.js";

export default [
  {
    backend: "chainlink",
    run: ({ deploy, network }) =>
      deploy("ChainlinkAdapter", ChainlinkAdapter, [chainlinkConfigOf(network()).sequencer?.address ?? zeroAddress]),
  },
] satisfies DeployScript[];
