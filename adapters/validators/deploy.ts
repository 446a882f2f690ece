import { isAddressEqual, parseUnits, zeroAddress, type Address } from "viem";
import { InputError } from "../../core/errors.js";
import { deploymentOf, roleOf, tokenOf } from "../../core/networks/network.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { controlledAbi, valoraMarketAbi } from "../../generated/abis.js";
import {
  TrustScores,
  ValidatorFees,
  ValidatorRules,
  ValidatorsAdapter,
  ValidatorStakes,
  ValidatorTally,
} from "../../generated/artifacts.js";
import type { Deployer, DeployScript } from "../kit/deployment.js";
import { feesOn, rulesOn } from "./contracts.js";
import { TRUST_SCORES } from "./trust-scores.js";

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

async function deployContracts(deployer: Deployer): Promise<void> {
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
}

async function joinMarket(deployer: Deployer): Promise<void> {
  const { client } = deployer;
  const network = deployer.network();
  const { ValoraMarket: market, ValidatorsAdapter: adapter } = network.contracts;
  if (!market || !adapter) return;

  if ((await client.readContract({ ...rulesOn(network), functionName: "market" })) === zeroAddress) {
    await deployer.execute("ValidatorRules", "setMarket", [market.address]);
  }
  const { address } = market;
  if ((await client.readContract({ address, abi: valoraMarketAbi, functionName: "validatorPool" })) === zeroAddress) {
    await deployer.execute("ValoraMarket", "setValidatorPool", [feesOn(network).address]);
  }
}

export default [
  { backend: "validators", dependencies: ["token"], roles: ["council", "treasury"], run: deployContracts },
  // Either can be deployed without the other, so this runs with both tags and joins them once both are there.
  { backend: "validators", tags: ["market"], run: joinMarket },
] satisfies DeployScript[];
