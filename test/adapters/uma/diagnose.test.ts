import { expect } from "chai";
import { zeroAddress } from "viem";
import { diagnoseBackend } from "../../../sdk/doctor/backends.js";
import { identifierHex } from "../../../adapters/uma/terms.js";
import { StandInToken, UmaV3Adapter } from "../../../generated/artifacts.js";
import { readUmaArtifact, umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { collateralOf, contextOf, useWorld } from "../../support/world.js";
import { BACKENDS, Uma } from "./support.js";

describe("diagnosing UMA", () => {
  const world = useWorld();
  const [v2, v3, skinny] = BACKENDS.map((backend) => new Uma(world, backend));
  const at = (address) => ({ address, evidence: "local" });

  /** Each problem as one line, with `changes` made to the backend's section and `more` to the network. */
  async function problems(uma, changes = {}, more = {}) {
    const backends = { [uma.backend]: { ...(world.network.backends[uma.backend] as object), ...changes } };
    const report = await diagnoseBackend(
      {
        ...(await contextOf(world)),
        network: { ...world.network, backends, ...more },
      },
      uma.definition.backend,
    );
    return report
      .flatMap(({ setting, problem }) =>
        problem ? [`${problem.severity} ${setting}: ${problem.message} ${problem.fix}`] : [],
      )
      .join("\n");
  }

  it("finds nothing wrong with the sandbox", async () => {
    for (const uma of [v2, v3, skinny]) expect(await problems(uma)).to.equal("");
  });

  it("names the oracle that is really at an address, as when Ethereum's Skinny address is used on Polygon", async () => {
    expect(await problems(skinny, { oracle: at(v2.oracle.address) })).to.match(
      /^error backends.uma-skinny.oracle: .* OptimisticOracleV2, which belongs under uma-v2/,
    );
    expect(await problems(v2, { oracle: at(v3.oracle.address) })).to.include("belongs under uma-v3");
    expect(await problems(v3, { oracle: at(skinny.oracle.address) })).to.include("belongs under uma-skinny");
    expect(await problems(v3, { oracle: at(world.chain.accounts.bob) })).to.include("There is no contract");
    expect(await problems(v3, { oracle: at(collateralOf(world)) })).to.include("none of the UMA oracles");
  });

  it("refuses UMA's look-alike oracles", async () => {
    const deploy = async (folder, name) =>
      at(
        await world.chain.deploy(readUmaArtifact(`optimistic-oracle-v2/${folder}`, name), [
          7200n,
          v2.finder,
          zeroAddress,
        ]),
      );
    expect(await problems(v2, { oracle: await deploy("previous-versions", "OptimisticOracle") })).to.include(
      "version 1, which no backend supports",
    );
    expect(await problems(skinny, { oracle: await deploy("implementation", "SkinnyOptimisticOracleV2") })).to.include(
      "none of the UMA oracles",
    );
  });

  it("names the right one of several USDC tokens", async () => {
    const tokens = {
      ...world.network.tokens,
      "USDC.e": { ...at(await world.chain.deploy(StandInToken, ["USDC.e", 6])), decimals: 6 },
    };
    expect(await problems(v2, { bondToken: "USDC.e" }, { tokens })).to.match(
      /uma-v2.bondToken: UMA takes no bonds in USDC.e .* Set it to USDC, /,
    );
    expect(await problems(v2, { bondToken: "DAI" })).to.include("There is no DAI under tokens");
  });

  it("names the successor of the retired identifier, and other identifiers that are not listed", async () => {
    expect(await problems(v3, { identifier: "ASSERT_TRUTH" }, { contracts: {} })).to.equal(
      "error backends.uma-v3.identifier: UMA has retired ASSERT_TRUTH. Set it to ASSERT_TRUTH2.",
    );
    expect(await problems(v2, { priceIdentifiers: ["ETHUSD"] })).to.include("error backends.uma-v2.priceIdentifiers");
    await v2.listIdentifier("NUMERICAL", false);
    expect(await problems(v2)).to.match(/^warning .* Ask only yes\/no questions/);
    await v2.delistOwnIdentifier();
    expect(await problems(v2)).to.match(/^error .* YES_OR_NO_QUERY/);
  });

  it("checks the finder, the cached voters and the adapter's wiring", async () => {
    expect(await problems(v2, { finder: at(collateralOf(world)) })).to.include(`Set it to ${v2.finder}`);
    const recorded = (name, address) => ({ contracts: { [name]: { address, block: 0n } } });
    expect(await problems(v2, {}, recorded("UmaV2Adapter", skinny.address))).to.include(
      "The adapter uses the oracle at",
    );
    expect(await problems(v2, {}, recorded("UmaV2Adapter", collateralOf(world)))).to.include("There is no UMA adapter");
    const old = await world.chain.deploy(UmaV3Adapter, [v3.oracle.address, identifierHex("ASSERT_TRUTH")]);
    expect(await problems(v3, {}, recorded("UmaV3Adapter", old))).to.include("does not ask under ASSERT_TRUTH2");

    const finder = { address: v3.finder, abi: umaArtifact("Finder").abi, functionName: "changeImplementationAddress" };
    await v3.run("deployer", { ...finder, args: [identifierHex("Oracle"), old] });
    expect(await problems(v3)).to.match(/^warning .* syncUmaParams/);
    await v3.run("deployer", { ...finder, args: [identifierHex("Store"), zeroAddress] });
    expect(await problems(v3)).to.include("names no Store");
  });
});
