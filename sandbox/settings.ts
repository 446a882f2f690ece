import type { NetworkSettings } from "../adapters/network.js";
import { resolveNetwork, settingsOf } from "../sdk/networks.js";

/** The sandbox's network file. Its upstream contracts are put at the addresses that it names. */
export const sandboxSettings: NetworkSettings = settingsOf(resolveNetwork("sandbox"));
