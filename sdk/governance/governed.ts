import type { Abi } from "viem";
import {
  sourceRegistryAbi,
  timelockControllerAbi,
  trustScoresAbi,
  validatorRulesAbi,
  valoraMarketAbi,
} from "../../generated/abis.js";

/** The contracts that the timelock administers, by their records' names. */
export const governed = {
  ValoraMarket: valoraMarketAbi,
  SourceRegistry: sourceRegistryAbi,
  TrustScores: trustScoresAbi,
  ValidatorRules: validatorRulesAbi,
  TimelockController: timelockControllerAbi,
} as const satisfies Record<string, Abi>;

/** The functions of every governed contract, for encoding a proposal's `calldata`. */
export const GovernorABI: readonly (typeof governed)[keyof typeof governed][number][] = Object.values(governed).flat();
