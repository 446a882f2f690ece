import { composites } from "../../adapters/composite/index.js";
import { EARLY } from "../../adapters/early/index.js";
import type { Diagnosis } from "../../adapters/kit/definition.js";
import { checked, error, warning } from "../../adapters/kit/diagnosis.js";
import type { Network } from "../../core/networks/network.js";
import { existingVlrOn } from "../../core/networks/vlr.js";
import { backendsOf } from "../backends.js";

/** The advice for a deployment that was cut short. A run with tags would leave out what it has yet to deploy. */
export const FINISH =
  "Run the whole deployment again with no --tags, and the same key: `valora-oracles deploy` or `npx hardhat deploy`.";

/** What a whole deployment has, and the records lack. With no record at all there is nothing to finish. */
export function checkComplete(network: Network): Diagnosis[] {
  const { contracts, governance } = network;
  if (Object.keys(contracts).length === 0) return [];
  const own = [
    ...(governance.compoundTimelock ? [] : ["TimelockController"]),
    ...(existingVlrOn(network) ? [] : ["ValoraToken"]),
    "SourceRegistry",
    "ValoraMarket",
    ...(governance.multisig ? [] : ["ValoraGovernor"]),
  ];
  const backends = backendsOf(network).filter(({ backend }) => backend in network.backends);
  const adapters = [...backends, ...backends.flatMap(({ touch }) => touch ?? []), ...composites, EARLY];
  const beside = ["Clarifications", ...(network.conditionalTokens ? ["ConditionalTokensReporter"] : [])];
  const missing = [...own, ...adapters.map(({ contract }) => contract), ...beside].filter(
    (name) => !(name in contracts),
  );
  // Adapters alone are a deployment that people choose, and a backend may have been added to the file since.
  const isCutShort = own.some((name) => name in contracts) && own.some((name) => !(name in contracts));
  const problem = (isCutShort ? error : warning)(`These are not on record: ${missing.join(", ")}.`, FINISH);
  return [checked("contracts", "every contract is deployed", missing.length > 0 ? problem : undefined)];
}

/** A price feed cannot say who won an election. */
export function checkFacts(network: Network): Diagnosis {
  const able = backendsOf(network).filter(({ dispute }) => dispute);
  const fix = `Add one of ${able.map(({ backend }) => backend).join(", ")}. "validators": {} needs nothing on the chain.`;
  const lacking = !able.some(({ backend }) => backend in network.backends);
  const problem = warning("None is answered by people, so markets here can only be about prices.", fix);
  return checked("backends", "one can answer a question of fact", lacking ? problem : undefined);
}
