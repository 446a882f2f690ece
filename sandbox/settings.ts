import { networkSettingsSchema, type NetworkSettings } from "../adapters/network.js";
import file from "../deployments/sandbox.json" with { type: "json" };

/** The sandbox's network file. Its upstream contracts are put at the addresses that it names. */
export const sandboxSettings: NetworkSettings = networkSettingsSchema.parse(file);
