import { findToken, tokenOf, type Network, type NetworkSettings, type Token } from "./network.js";
import { existingVlrOn, vlrOn } from "./vlr.js";

const hasOwnVlr = (network: NetworkSettings | Network): network is Network =>
  "contracts" in network && Boolean(network.contracts.ValoraToken) && !existingVlrOn(network);

/** The tokens in the network's file, and the VLR that we deployed there. */
export const tokensOn = (network: NetworkSettings): Token[] => [
  ...Object.keys(network.tokens).map((symbol) => tokenOf(network, symbol)),
  ...(hasOwnVlr(network) ? [vlrOn(network)] : []),
];

/** A token that we do not know is counted in its smallest units. */
export const unitFor = (network: NetworkSettings, token: string): { symbol: string; decimals: number } =>
  findToken(network, token) ??
  tokensOn(network).find(({ address }) => address.toLowerCase() === token.toLowerCase()) ?? {
    symbol: `units of ${token}`,
    decimals: 0,
  };

/** Marks a source that the asker chose, and that the network's file does not vouch for. */
export const unlisted = (source: string): string => `${source} [not in the network's file]`;
