import { isAddressEqual, keccak256, parseAbi, stringToHex, zeroHash, type Address } from "viem";
import { scanLogs } from "../../core/rpc/logs.js";
import { findToken, type Deployment, type Network } from "../../core/networks/network.js";
import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { findVlr } from "../../core/networks/vlr.js";
import { findTimelock } from "../../core/networks/timelock.js";
import { check, error, warning, type Problem } from "../../adapters/kit/diagnosis.js";
import { FINISH } from "./completeness.js";
import { ADAPT, checkGovernance } from "./governance.js";
import { checkListings } from "./listings.js";
import { accessControlAbi, holdsRole } from "./roles.js";

const CURATOR_ROLE = keccak256(stringToHex("CURATOR_ROLE"));

/** A getter of one of our contracts, and what it should give. One that governance can change is only a warning. */
type Link = [contract: string, getter: string, expected: Address | undefined, origin: string, governed?: true];

function linksOf(network: Network): Link[] {
  const at = (contract: string): Address | undefined => network.contracts[contract]?.address;
  const collateral = findToken(network, network.collateral)?.address;
  const vlr = findVlr(network)?.address;
  const timelock = network.governance.compoundTimelock
    ? "governance.compoundTimelock"
    : "the TimelockController on record";
  return [
    ["ValoraMarket", "collateral", collateral, `tokens.${network.collateral}`],
    ["ValoraMarket", "registry", at("SourceRegistry"), "the SourceRegistry on record"],
    ["ValoraMarket", "treasury", network.roles.treasury, "roles.treasury", true],
    ["ConditionalTokensReporter", "conditionalTokens", network.conditionalTokens?.address, "conditionalTokens"],
    ["ValoraGovernor", "timelock", findTimelock(network), timelock],
    ["ValoraGovernor", "token", vlr, "VLR"],
  ];
}

async function checkLink({ client }: Context, address: Address, link: Link): Promise<Problem> {
  const [contract, functionName, expected, origin, governed] = link;
  const abi = parseAbi([`function ${functionName}() view returns (address)` as string]);
  const actual = (await client.readContract({ address, abi, functionName })) as Address;
  if (!expected || isAddressEqual(actual, expected)) return undefined;
  const message = `It is ${actual}, but ${origin} is ${expected}.`;
  return governed
    ? warning(message, ADAPT)
    : error(message, `Correct ${origin}, or deploy with --replace ${contract}.`);
}

/** Who was made admin when a contract was created, which one page of logs shows. Empty if it has no roles. */
async function firstAdminsOf({ client, network }: Context, { address, block }: Deployment): Promise<Address[]> {
  const head = await client.getBlockNumber({ cacheTime: 0 });
  const last = block + BigInt(network.logRange) - 1n;
  const logs = await scanLogs(client, {
    address,
    events: [accessControlAbi[1]],
    fromBlock: block,
    toBlock: last < head ? last : head,
    range: network.logRange,
    // `checkOldLogs` says that this could not be checked.
    onPruned: () => undefined,
  });
  return logs.flatMap(({ args }) => (args.role === zeroHash && args.account ? [args.account] : []));
}

async function checkRecord(context: Context, deployment: Deployment): Promise<Problem> {
  const { client, network } = context;
  const { address } = deployment;
  if (!(await client.getCode({ address }))) {
    return error(`${address} has no code.`, `Pass the records of your own deployment on ${network.name}.`);
  }
  const timelock = findTimelock(network);
  // A timelock is its own admin, also once a Compound timelock has taken its place.
  const admins = (await firstAdminsOf(context, deployment)).filter((one) => !isAddressEqual(one, address));
  for (const admin of admins.filter((one) => !timelock || !isAddressEqual(one, timelock))) {
    if (await holdsRole(client, address, zeroHash, admin)) return error(`${admin} can administer it at will.`, FINISH);
  }
  if (admins.length === 0 || (timelock && (await holdsRole(client, address, zeroHash, timelock)))) return undefined;
  return error("The timelock on record is not its admin.", "Pass the records of the timelock that it was handed to.");
}

/** Our own contracts, where they are deployed. An adapter's link to its oracle is its definition's to check. */
export async function checkWiring(context: Context): Promise<Diagnosis[]> {
  const { client, network } = context;
  const found: Diagnosis[] = [];
  for (const [name, deployment] of Object.entries(network.contracts)) {
    const checked = "it is deployed, and has no admin but the timelock";
    found.push(await check(`contracts.${name}`, checked, () => checkRecord(context, deployment)));
  }
  for (const link of linksOf(network)) {
    const [contract, getter, expected, origin] = link;
    const address = network.contracts[contract]?.address;
    if (!address || !expected) continue;
    found.push(
      await check(`contracts.${contract}`, `its ${getter} is ${origin}`, () => checkLink(context, address, link)),
    );
  }

  const { ValoraMarket: market, SourceRegistry: registry } = network.contracts;
  const { curator } = network.roles;
  found.push(...(await checkGovernance(context)));
  if (market && curator) {
    const diagnosis = await check("roles.curator", "the curator can reject claims", async () =>
      (await holdsRole(client, market.address, CURATOR_ROLE, curator))
        ? undefined
        : warning(`${curator} does not hold the market's curator role.`, ADAPT),
    );
    found.push(diagnosis);
  }
  if (registry) found.push(...(await checkListings(context, registry.address)));
  return found;
}
