import { isAddressEqual, parseAbi, type Address } from "viem";
import { findToken, type Network } from "../../core/networks/network.js";
import type { BackendChecks, Context, Diagnosis } from "../kit/definition.js";
import { check, checked, error, warning } from "../kit/diagnosis.js";
import { findVlr } from "../../core/networks/vlr.js";
import { rulesOn } from "./contracts.js";
import { turnoutWarning } from "./turnout.js";

const REDEPLOY = "Pass the records of one deployment, or run `npx hardhat deploy --tags validators` to finish it.";
const GOVERN = "If governance changed it, bring the file up to date. If not, change it through the timelock.";

/** A getter, and what it should give. One that governance can set is only a warning. */
type Link = [contract: string, getter: string, origin: string, expected: Address | undefined, governed?: true];

function linksOf(network: Network): Link[] {
  const record = (name: string): [string, Address | undefined] => [name, network.contracts[name]?.address];
  const vlr = findVlr(network)?.address;
  return [
    ["ValidatorsAdapter", "tally", ...record("ValidatorTally")],
    ["ValidatorTally", "controller", ...record("ValidatorsAdapter")],
    ["ValidatorTally", "trustScores", ...record("TrustScores")],
    ["ValidatorTally", "rules", ...record("ValidatorRules")],
    ["ValidatorStakes", "controller", ...record("ValidatorTally")],
    ["ValidatorStakes", "token", "VLR", vlr],
    ["ValidatorFees", "controller", ...record("ValidatorStakes")],
    ["ValidatorFees", "collateral", network.collateral, findToken(network, network.collateral)?.address],
    ["ValidatorRules", "market", ...record("ValoraMarket")],
    ["ValidatorRules", "treasury", "roles.treasury", network.roles.treasury, true],
    ["ValoraMarket", "validatorPool", ...record("ValidatorFees"), true],
  ];
}

async function compare(
  [contract, getter, origin, expected, governed]: Link,
  read: () => Promise<Address>,
): Promise<Diagnosis> {
  const line = [`contracts.${contract}`, `its ${getter} is ${origin}`] as const;
  const actual = await read().catch(() => undefined);
  if (actual && expected && isAddressEqual(actual, expected)) return checked(...line);
  const message = actual ? `It is ${actual}, but ${origin} is ${expected}.` : `It does not answer as a ${contract}.`;
  return checked(...line, governed && actual ? warning(message, GOVERN) : error(message, REDEPLOY));
}

export async function diagnose(context: Context): Promise<Diagnosis[]> {
  const { client, network } = context;
  const { council } = network.roles;
  const found: Diagnosis[] = [];
  if (!network.contracts.ValidatorsAdapter) return found;

  for (const link of linksOf(network)) {
    const [contract, functionName, , expected] = link;
    const address = network.contracts[contract]?.address;
    if (!address || !expected) continue;
    const abi = parseAbi([`function ${functionName}() view returns (address)` as string]);
    found.push(await compare(link, () => client.readContract({ address, abi, functionName }) as Promise<Address>));
  }
  if (council) {
    const read = async (): Promise<Address> =>
      (await client.readContract({ ...rulesOn(network), functionName: "currentRules" })).council;
    found.push(await compare(["ValidatorRules", "council", "roles.council", council, true], read));
  }
  found.push(
    await check("contracts.ValidatorStakes", "enough validators are bonded to decide a question", async () => {
      const finding = await turnoutWarning(context);
      return finding && warning(finding.message, finding.fix);
    }),
  );
  return found;
}

export default { backend: "validators", diagnose } satisfies BackendChecks;
