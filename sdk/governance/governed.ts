import type { Abi } from "viem";
import { sourceRegistryAbi, timelockControllerAbi, valoraMarketAbi } from "../../generated/abis.js";

/** The contracts that the timelock administers, by their records' names. */
export const governed = {
  ValoraMarket: valoraMarketAbi,
  SourceRegistry: sourceRegistryAbi,
  TimelockController: timelockControllerAbi,
} as const satisfies Record<string, Abi>;

/** The functions of every governed contract, for encoding a proposal's `calldata`. */
export const GovernorABI: readonly (typeof governed)[keyof typeof governed][number][] = Object.values(governed).flat();
