import { isAddressEqual, keccak256, parseAbi, stringToHex, zeroHash, type Address } from "viem";
import { formatDuration } from "../../core/format.js";
import { scanLogs } from "../../core/rpc/logs.js";
import { findToken, type Deployment, type Network } from "../../core/networks/network.js";
import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { findVlr } from "../../core/networks/vlr.js";
import { timelockControllerAbi } from "../../generated/abis.js";
import { check, error, warning, type Problem } from "../../adapters/kit/diagnosis.js";
import { FINISH } from "./completeness.js";
import { checkListings } from "./listings.js";
import { accessControlAbi, holdsRole, PROPOSER_ROLE } from "./roles.js";

const CURATOR_ROLE = keccak256(stringToHex("CURATOR_ROLE"));
const ADAPT = "If governance changed it, bring the file up to date. If not, change it through the timelock.";

/** A getter of one of our contracts, and what it should give. One that governance can change is only a warning. */
type Link = [contract: string, getter: string, expected: Address | undefined, origin: string, governed?: true];

function linksOf(network: Network): Link[] {
  const at = (contract: string): Address | undefined => network.contracts[contract]?.address;
  const collateral = findToken(network, network.collateral)?.address;
  const vlr = findVlr(network)?.address;
  return [
    ["ValoraMarket", "collateral", collateral, `tokens.${network.collateral}`],
    ["ValoraMarket", "registry", at("SourceRegistry"), "the SourceRegistry on record"],
    ["ValoraMarket", "treasury", network.roles.treasury, "roles.treasury", true],
    ["ConditionalTokensReporter", "conditionalTokens", network.conditionalTokens?.address, "conditionalTokens"],
    ["ValoraGovernor", "timelock", at("TimelockController"), "the TimelockController on record"],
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
  const timelock = network.contracts.TimelockController?.address;
  const admins = await firstAdminsOf(context, deployment);
  for (const admin of admins.filter((one) => !timelock || !isAddressEqual(one, timelock))) {
    if (await holdsRole(client, address, zeroHash, admin)) return error(`${admin} can administer it at will.`, FINISH);
  }
  if (admins.length === 0 || (timelock && (await holdsRole(client, address, zeroHash, timelock)))) return undefined;
  return error("The timelock on record is not its admin.", "Pass the records of the timelock that it was handed to.");
}

async function checkTimelock({ client, network }: Context, address: Address): Promise<Diagnosis[]> {
  const { multisig, timelockDelay } = network.governance;
  const proposer = multisig ?? network.contracts.ValoraGovernor?.address;
  return [
    await check("governance.timelockDelay", "the timelock has this delay", async () => {
      const delay = await client.readContract({ address, abi: timelockControllerAbi, functionName: "getMinDelay" });
      return delay === BigInt(timelockDelay) ? undefined : warning(`Its delay is ${formatDuration(delay)}.`, ADAPT);
    }),
    await check("governance", `the ${multisig ? "multisig" : "Governor"} can propose to the timelock`, async () =>
      proposer && (await holdsRole(client, address, PROPOSER_ROLE, proposer))
        ? undefined
        : error(
            `${proposer ?? "No Governor is on record, so it"} cannot.`,
            multisig ? `Correct governance.multisig, if it is wrong. ${FINISH}` : FINISH,
          ),
    ),
  ];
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

  const { TimelockController: timelock, ValoraMarket: market, SourceRegistry: registry } = network.contracts;
  const { curator } = network.roles;
  if (timelock) found.push(...(await checkTimelock(context, timelock.address)));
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
