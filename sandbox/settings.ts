import type { NetworkSettings } from "../core/networks/network.js";
import { resolveNetwork, settingsOf } from "../core/networks/resolve.js";

/** The sandbox's network file. Its upstream contracts are put at the addresses that it names. */
export const sandboxSettings: NetworkSettings = settingsOf(resolveNetwork("sandbox"));
