import { getAddress, isAddressEqual, size, slice, type Address, type PublicClient } from "viem";
import {
  iUmaCollateralWhitelistAbi,
  iUmaFinderAbi,
  iUmaIdentifierWhitelistAbi,
  iUmaOracleAbi,
  umaAdapterAbi,
} from "../../generated/abis.js";
import { configOf, findToken } from "../../core/networks/network.js";
import type { BackendChecks, Call, Context, Diagnosis } from "../kit/definition.js";
import { checked, error, warning, type Problem } from "../kit/diagnosis.js";
import { diagnoseManaged } from "./diagnose-managed.js";
import { identifyOracle, type OracleKind } from "./identify.js";
import { umaSkinny, umaV2, umaV3 } from "./index.js";
import { knowsItsVoters } from "./oracle-v3.js";
import { tryCall } from "./refusal.js";
import { identifiersOf, type UmaConfig } from "./settings.js";
import { identifierHex, MULTIPLE_CHOICE, NUMERICAL } from "./terms.js";

async function addressFrom(client: PublicClient, call: Call): Promise<Address | undefined> {
  const word = await tryCall(client, call);
  return word && size(word) === 32 ? getAddress(slice(word, 12)) : undefined;
}

/** Checks one UMA backend's section of a network's file, and its adapter if that is deployed. */
async function diagnoseUma(
  context: Context,
  definition: { backend: string; contract: string },
  config: UmaConfig,
): Promise<Diagnosis[]> {
  const { client } = context;
  const line = (setting: string, what: string, problem: Problem): Diagnosis =>
    checked(`backends.${definition.backend}.${setting}`, what, problem);

  const oracle = config.oracle.address;
  const kind = await identifyOracle(client, oracle);
  const wrongOracle = await oracleProblem(context, definition.backend, oracle, kind);
  const report = [line("oracle", `answers as the oracle of ${definition.backend}`, wrongOracle)];
  if (wrongOracle) return report;

  // The adapter follows the oracle's own finder, so that is whose whitelists count.
  const finder = await client.readContract({ address: oracle, abi: iUmaOracleAbi, functionName: "finder" });
  const otherFinder = isAddressEqual(finder, config.finder.address)
    ? undefined
    : error(
        `The oracle uses the finder at ${finder}, not ${config.finder.address}.`,
        `Set it to ${finder}, or check the oracle's address.`,
      );
  const lookUp = { address: finder, abi: iUmaFinderAbi, functionName: "getImplementationAddress" };
  const names = ["IdentifierWhitelist", "CollateralWhitelist", "Store", "Oracle"];
  const parts = await Promise.all(names.map((name) => addressFrom(client, { ...lookUp, args: [identifierHex(name)] })));
  const lacking = names.filter((_, i) => !parts[i]).join(" or ");
  const incomplete = lacking
    ? error(`The oracle's finder names no ${lacking}.`, "Use an oracle that is in service.")
    : undefined;
  report.push(line("finder", "is the oracle's own, and complete", incomplete ?? otherFinder));
  const [identifiers, tokens] = parts;
  if (!identifiers || !tokens || incomplete) return report;

  report.push(line("bondToken", "is on UMA's whitelist", await tokenProblem(context, tokens, config.bondToken)));
  for (const name of identifiersOf(config)) {
    const setting = config.identifier
      ? "identifier"
      : config.priceIdentifiers?.includes(name)
        ? "priceIdentifiers"
        : "oracle";
    report.push(
      line(setting, `${name} is on UMA's whitelist`, await identifierProblem(client, identifiers, name, setting)),
    );
  }
  if (config.identifier) {
    const stale = warning(
      "The oracle has cached an earlier voting contract.",
      "Call its syncUmaParams, which anyone can.",
    );
    report.push(
      line(
        "oracle",
        "sends disputes to the current voters",
        (await knowsItsVoters(client, oracle)) ? undefined : stale,
      ),
    );
  }

  const adapter = context.network.contracts[definition.contract]?.address;
  if (adapter)
    report.push(line("oracle", `${definition.contract} is wired to it`, await wiringProblem(client, adapter, config)));
  if (kind?.managed)
    report.push(...(await diagnoseManaged(client, `backends.${definition.backend}.oracle`, oracle, adapter)));
  return report;
}

async function oracleProblem(
  { client, network }: Context,
  backend: string,
  address: Address,
  kind?: OracleKind,
): Promise<Problem> {
  const fix = `Use the address that UMA lists for chain ${network.chainId}, or remove ${backend} if it lists none.`;
  if (!(await client.getCode({ address }))) return error(`There is no contract at ${address}.`, fix);
  if (kind?.backend === backend) return undefined;
  if (!kind) return error(`The contract at ${address} is none of the UMA oracles that we know.`, fix);
  const use = kind.backend ? `which belongs under ${kind.backend}` : "which no backend supports";
  return error(`On this chain ${address} is UMA's ${kind.name}, ${use}. The address may be from another chain.`, fix);
}

async function tokenProblem({ client, network }: Context, whitelist: Address, name: string): Promise<Problem> {
  const isListed = (token: Address): Promise<boolean> =>
    client.readContract({
      address: whitelist,
      abi: iUmaCollateralWhitelistAbi,
      functionName: "isOnWhitelist",
      args: [token],
    });
  const token = findToken(network, name);
  if (token && (await isListed(token.address))) return undefined;

  const listed: string[] = [];
  for (const [symbol, { address }] of Object.entries(network.tokens)) if (await isListed(address)) listed.push(symbol);
  return error(
    token ? `UMA takes no bonds in ${token.symbol} (${token.address}).` : `There is no ${name} under tokens.`,
    listed.length > 0
      ? `Set it to ${listed.join(" or ")}, which UMA takes.`
      : "Add a token from UMA's whitelist under tokens, and name it here.",
  );
}

async function identifierProblem(
  client: PublicClient,
  whitelist: Address,
  name: string,
  setting: string,
): Promise<Problem> {
  const lookUp = {
    address: whitelist,
    abi: iUmaIdentifierWhitelistAbi,
    functionName: "isIdentifierSupported",
  } as const;
  const isListed = (identifier: string): Promise<boolean> =>
    client.readContract({ ...lookUp, args: [identifierHex(identifier)] });
  if (await isListed(name)) return undefined;

  const message = `UMA's voters do not take ${name}.`;
  if (setting === "priceIdentifiers") return error(message, "Check its spelling, or remove it.");
  if (name === NUMERICAL) return warning(message, "Ask only yes/no questions on this network.");
  if (name === MULTIPLE_CHOICE) return warning(message, "Do not let people choose among outcomes on this network.");
  if (setting === "oracle") return error(message, "Remove this backend until UMA lists it.");
  for (const other of ["ASSERT_TRUTH2", "ASSERT_TRUTH"]) {
    if (await isListed(other))
      return error(name === "ASSERT_TRUTH" ? `UMA has retired ${name}.` : message, `Set it to ${other}.`);
  }
  return error(message, "Set it to the identifier that this chain's oracle takes for assertions.");
}

async function wiringProblem(client: PublicClient, address: Address, config: UmaConfig): Promise<Problem> {
  const fix = "Correct the network's file, or replace the adapter.";
  const adapter = { address, abi: umaAdapterAbi, args: [] };
  const oracle = await addressFrom(client, { ...adapter, functionName: "oracle" });
  if (!oracle) return error(`There is no UMA adapter at ${address}.`, "Check the deployment records, or deploy it.");
  if (!isAddressEqual(oracle, config.oracle.address)) return error(`The adapter uses the oracle at ${oracle}.`, fix);
  const [expected = ""] = identifiersOf(config);
  const identifier = await tryCall(client, { ...adapter, functionName: "identifier" });
  return identifier === identifierHex(expected) ? undefined : error(`The adapter does not ask under ${expected}.`, fix);
}

export default [umaV2, umaV3, umaSkinny].map((definition): BackendChecks => ({
  backend: definition.backend,
  diagnose: async (context) => diagnoseUma(context, definition, configOf(context.network, definition)),
}));
