import type { Abi } from "viem";
import {
  sourceRegistryAbi,
  trustScoresAbi,
  validatorRulesAbi,
  valoraMarketAbi,
  valoraTimelockAbi,
} from "../../generated/abis.js";
import { compoundTimelockAbi } from "./compound.js";

/** The contracts that the timelock administers, by their records' names. A Compound timelock has no record. */
export const governed = {
  ValoraMarket: valoraMarketAbi,
  SourceRegistry: sourceRegistryAbi,
  TrustScores: trustScoresAbi,
  ValidatorRules: validatorRulesAbi,
  TimelockController: valoraTimelockAbi,
  CompoundTimelock: compoundTimelockAbi,
} as const satisfies Record<string, Abi>;

/** The functions of every governed contract, for encoding a proposal's `calldata`. */
export const GovernorABI: readonly (typeof governed)[keyof typeof governed][number][] = Object.values(governed).flat();
