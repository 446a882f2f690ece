import { parseUnits, zeroAddress, type Address } from "viem";
import { configOf, tokenOf, type NetworkSettings } from "../../core/networks/network.js";
import { HOUR } from "../../core/question.js";
import { umaSkinny, umaV2, umaV3 } from "./index.js";
import { identifiersOf, type UmaConfig } from "./settings.js";
import { identifierHex } from "./terms.js";
import type { LocalChain } from "../kit/local-chain.js";
import { umaArtifact, type UmaContract } from "./local-artifacts.js";
import { vote } from "./local-votes.js";
import type { LocalOracle } from "../kit/local-oracle.js";

const FINAL_FEE = "250";
const LIVENESS = BigInt(2 * HOUR);
const NO_TIMER = zeroAddress;
const NOTHING = { rawValue: 0n };

const ORACLES = [
  [umaV2, "OptimisticOracleV2"],
  [umaV3, "OptimisticOracleV3"],
  [umaSkinny, "SkinnyOptimisticOracle"],
] as const;

/** A finder with all that it names, owned by the deployer. Everything is UMA's own bytecode; the voters are its mock. */
async function installFinder(
  chain: LocalChain,
  settings: NetworkSettings,
  finder: Address,
  users: UmaConfig[],
): Promise<void> {
  const call = (name: UmaContract, address: Address, functionName: string, ...args: unknown[]): Promise<unknown> =>
    chain.send("deployer", { address, abi: umaArtifact(name).abi, functionName, args });
  async function add(role: string, name: UmaContract, ...args: unknown[]): Promise<Address> {
    const address = await chain.deploy(umaArtifact(name), args);
    await call("Finder", finder, "changeImplementationAddress", identifierHex(role), address);
    return address;
  }

  await chain.deployAt(finder, umaArtifact("Finder"), []);
  const store = await add("Store", "Store", NOTHING, NOTHING, NO_TIMER);
  const tokens = await add("CollateralWhitelist", "AddressWhitelist");
  const identifiers = await add("IdentifierWhitelist", "IdentifierWhitelist");
  await add("Oracle", "MockOracleAncillary", finder, NO_TIMER);

  for (const name of new Set(users.map(({ bondToken }) => bondToken))) {
    const { address, decimals } = tokenOf(settings, name);
    await call("AddressWhitelist", tokens, "addToWhitelist", address);
    await call("Store", store, "setFinalFee", address, { rawValue: parseUnits(FINAL_FEE, decimals) });
  }
  for (const name of new Set(users.flatMap(identifiersOf))) {
    await call("IdentifierWhitelist", identifiers, "addSupportedIdentifier", identifierHex(name));
  }
}

export const uma: LocalOracle = {
  backends: ORACLES.map(([{ backend }]) => backend),

  async install(chain, settings) {
    const oracles = ORACLES.filter(([{ backend }]) => backend in settings.backends).map(([definition, name]) => ({
      name,
      ...configOf(settings, definition),
    }));
    for (const finder of new Set(oracles.map((each) => each.finder.address))) {
      await installFinder(
        chain,
        settings,
        finder,
        oracles.filter((each) => each.finder.address === finder),
      );
    }
    for (const { name, oracle, finder, bondToken } of oracles) {
      const args =
        name === "OptimisticOracleV3"
          ? [finder.address, tokenOf(settings, bondToken).address, LIVENESS]
          : [LIVENESS, finder.address, NO_TIMER];
      await chain.deployAt(oracle.address, umaArtifact(name), args);
    }
  },

  vote,
};

export default uma;
