import { deploymentOf, findToken, type Network, type NetworkSettings, type Token } from "./network.js";

/** The VLR that was there before us, if the network's file names one under `tokens`. */
export const existingVlrOn = (settings: NetworkSettings): Token | undefined => findToken(settings, "VLR");

/** The token that validators bond and holders vote with: the one in the network's file, else the one we deployed. */
export const vlrOn = (network: Network): Token =>
  existingVlrOn(network) ?? { symbol: "VLR", address: deploymentOf(network, "ValoraToken").address, decimals: 18 };
