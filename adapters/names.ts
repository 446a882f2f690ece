import { findToken, type NetworkSettings } from "./network.js";

/** A token that the network's file does not know is counted in its smallest units. */
export const unitFor = (network: NetworkSettings, token: string): { symbol: string; decimals: number } =>
  findToken(network, token) ?? { symbol: `units of ${token}`, decimals: 0 };

/** Marks a source that the asker chose, and that the network's file does not vouch for. */
export const unlisted = (source: string): string => `${source} [not in the network's file]`;
