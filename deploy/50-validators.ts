import { isAddressEqual, parseUnits, zeroAddress, type Address } from "viem";
import { InputError } from "../core/errors.js";
import { deploymentOf, roleOf, tokenOf } from "../core/networks/network.js";
import { TRUST_SCORES } from "../adapters/validators/trust-scores.js";
import { vlrOn } from "../core/networks/vlr.js";
import { controlledAbi } from "../generated/abis.js";
import {
  TrustScores,
  ValidatorFees,
  ValidatorRules,
  ValidatorsAdapter,
  ValidatorStakes,
  ValidatorTally,
} from "../generated/artifacts.js";
import { defineScript, type Deployer } from "./support/script.js";

/** In the collateral. A validator's record is their whole reputation once they have voted on this much volume. */
const PROBATION_VOLUME = "100000";

async function putUnder(deployer: Deployer, name: string, controller: Address): Promise<void> {
  const { address } = deploymentOf(deployer.network(), name);
  const present = await deployer.client.readContract({ address, abi: controlledAbi, functionName: "controller" });
  if (present === zeroAddress) return deployer.execute(name, "setController", [controller]);
  if (isAddressEqual(present, controller)) return;
  throw new InputError(
    `${name} obeys ${present} for good, so it cannot serve ${controller}. The validators' contracts can only be ` +
      "replaced together, starting with ValidatorRules.",
  );
}

export default defineScript(
  { tags: ["validators"], dependencies: ["token"], backend: "validators", roles: ["council", "treasury"] },
  async (deployer) => {
    const { account } = deployer;
    const network = deployer.network();
    const collateral = tokenOf(network, network.collateral);
    const listings = TRUST_SCORES.map(({ name, score }) => ({ source: name, score }));

    const rules = await deployer.deploy("ValidatorRules", ValidatorRules, [
      account,
      roleOf(network, "council"),
      roleOf(network, "treasury"),
    ]);
    const scores = await deployer.deploy("TrustScores", TrustScores, [account, listings]);
    const fees = await deployer.deploy("ValidatorFees", ValidatorFees, [rules, collateral.address]);
    const stakes = await deployer.deploy("ValidatorStakes", ValidatorStakes, [
      rules,
      vlrOn(network).address,
      fees,
      parseUnits(PROBATION_VOLUME, collateral.decimals),
    ]);
    const tally = await deployer.deploy("ValidatorTally", ValidatorTally, [stakes, scores]);
    const adapter = await deployer.deploy("ValidatorsAdapter", ValidatorsAdapter, [tally]);

    await putUnder(deployer, "ValidatorFees", stakes);
    await putUnder(deployer, "ValidatorStakes", tally);
    await putUnder(deployer, "ValidatorTally", adapter);
  },
);
