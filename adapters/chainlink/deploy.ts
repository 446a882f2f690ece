import { zeroAddress, type Address } from "viem";
import type { Network } from "../../core/networks/network.js";
import { ChainlinkAdapter, ChainlinkTouchAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";
import { chainlinkConfigOf } from "./config.js";

const sequencerOn = (network: Network): Address => chainlinkConfigOf(network).sequencer?.address ?? zeroAddress;

export default [
  {
    backend: "chainlink",
    run: ({ deploy, network }) => deploy("ChainlinkAdapter", ChainlinkAdapter, [sequencerOn(network())]),
  },
  {
    tags: ["early"],
    async run({ deploy, network }) {
      if (!Object.hasOwn(network().backends, "chainlink")) return;
      await deploy("ChainlinkTouchAdapter", ChainlinkTouchAdapter, [sequencerOn(network())]);
    },
  },
] satisfies DeployScript[];
