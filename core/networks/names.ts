import { findToken, tokenOf, type NetworkSettings, type Token } from "./network.js";
import { existingVlrOn, findVlr } from "./vlr.js";

/** The tokens in the network's file, and the VLR that we deployed there. */
export function tokensOn(network: NetworkSettings): Token[] {
  const named = Object.keys(network.tokens).map((symbol) => tokenOf(network, symbol));
  const vlr = findVlr(network);
  return vlr && !existingVlrOn(network) ? [...named, vlr] : named;
}

/** A token that we do not know is counted in its smallest units. */
export const unitFor = (network: NetworkSettings, token: string): { symbol: string; decimals: number } =>
  findToken(network, token) ??
  tokensOn(network).find(({ address }) => address.toLowerCase() === token.toLowerCase()) ?? {
    symbol: `units of ${token}`,
    decimals: 0,
  };

/** Marks a source that the asker chose, and that the network's file does not vouch for. */
export const unlisted = (source: string): string => `${source} [not in the network's file]`;
