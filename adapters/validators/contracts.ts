import type { Abi, Address } from "viem";
import {
  trustScoresAbi,
  validatorFeesAbi,
  validatorRulesAbi,
  validatorsAdapterAbi,
  validatorStakesAbi,
  validatorTallyAbi,
} from "../../generated/abis.js";
import { deploymentOf, type Network } from "../../core/networks/network.js";

const onRecord =
  <const abi extends Abi>(name: string, abi: abi) =>
  (network: Network): { address: Address; abi: abi } => ({ address: deploymentOf(network, name).address, abi });

export const adapterOn = onRecord("ValidatorsAdapter", validatorsAdapterAbi);
export const tallyOn = onRecord("ValidatorTally", validatorTallyAbi);
export const stakesOn = onRecord("ValidatorStakes", validatorStakesAbi);
export const feesOn = onRecord("ValidatorFees", validatorFeesAbi);
export const rulesOn = onRecord("ValidatorRules", validatorRulesAbi);
export const trustScoresOn = onRecord("TrustScores", trustScoresAbi);
