import { deploymentOf, findToken, type Deployment, type Network, type NetworkSettings, type Token } from "./network.js";

const ours = ({ address }: Deployment): Token => ({ symbol: "VLR", address, decimals: 18 });

/** The VLR that was there before us, if the network's file names one under `tokens`. */
export const existingVlrOn = (settings: NetworkSettings): Token | undefined => findToken(settings, "VLR");

/** The token that validators bond and holders vote with: the one in the network's file, else the one we deployed. */
export function findVlr(network: NetworkSettings & Partial<Network>): Token | undefined {
  const deployed = network.contracts?.ValoraToken;
  return existingVlrOn(network) ?? (deployed && ours(deployed));
}

/** The same, where having none is an error. */
export const vlrOn = (network: Network): Token => findVlr(network) ?? ours(deploymentOf(network, "ValoraToken"));
