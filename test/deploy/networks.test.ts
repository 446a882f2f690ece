import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "chai";
import { builtInBackends } from "../../adapters/index.js";
import { configOf } from "../../core/networks/network.js";
import { scriptsFor } from "../../deploy/support/scripts.js";
import { networkNames, resolveNetwork } from "../../core/networks/resolve.js";
import { chainOfRecords } from "../../sdk/node/records.js";

const networks = networkNames
  .filter((name) => name !== "sandbox")
  .map((name) => ({ file: name, ...resolveNetwork(name) }));

describe("the deploy scripts", () => {
  const scripts = scriptsFor(resolveNetwork("sandbox"));

  it("include every file of deploy/, in the files' order", async () => {
    const files = readdirSync("deploy").filter((file) => file.endsWith(".ts"));
    const own = await Promise.all(files.sort().map(async (file) => (await import(`../../deploy/${file}`)).default));
    expect(scripts.filter((script) => own.includes(script))).to.have.ordered.members(own);
  });

  it("have a tag for each backend, and for each of our own parts", () => {
    const own = ["all", "timelock", "token", "fallback", "quorum", "registry", "market", "governance", "listings"];
    const tags = [...new Set(scripts.flatMap(({ tags }) => tags))];
    expect(tags).to.include.members([...own, "handover", ...builtInBackends.map(({ backend }) => backend)]);
  });
});

describe("the networks' files", () => {
  it("cover their chains, each with the backends that it is known to have", () => {
    const uma = ["uma-v2", "uma-v3"];
    const found = Object.fromEntries(
      networks.map(({ name, chainId, backends }) => [name, [chainId, ...Object.keys(backends)]]),
    );
    expect(found).to.deep.include({
      mainnet: [1, ...uma, "uma-skinny", "chainlink", "nest", "pyth", "staking", "validators"],
      polygon: [137, ...uma, "chainlink", "nest", "pyth", "staking", "validators"],
      xlayer: [196, ...uma, "uma-skinny", "chainlink", "staking", "validators"],
      base: [8453, ...uma, "chainlink", "staking", "validators"],
      arbitrum: [42161, ...uma, "chainlink", "staking", "validators"],
      optimism: [10, ...uma, "chainlink", "staking", "validators"],
      sepolia: [11155111, ...uma, "uma-skinny", "chainlink", "pyth", "staking", "validators"],
      amoy: [80002, ...uma, "uma-skinny", "chainlink", "pyth", "staking", "validators"],
      "xlayer-testnet": [1952, ...uma, "uma-skinny", "staking", "validators"],
    });
  });

  it("are named as their networks, and suit each backend's schema", () => {
    for (const network of networks) {
      expect(network.name).to.equal(network.file);
      expect(builtInBackends.map(({ backend }) => backend)).to.include.members(Object.keys(network.backends));
      for (const definition of builtInBackends.filter(({ backend }) => backend in network.backends))
        configOf(network, definition);
    }
  });

  it("give UMA's addresses as @uma/contracts-node has them", async () => {
    const { getAddress } = createRequire(import.meta.url)("@uma/contracts-node");
    const names = {
      "uma-v2": "OptimisticOracleV2",
      "uma-v3": "OptimisticOracleV3",
      "uma-skinny": "SkinnyOptimisticOracle",
    };
    for (const { chainId, backends } of ["mainnet", "polygon", "base", "arbitrum", "optimism", "sepolia", "amoy"].map(
      (name) => resolveNetwork(name),
    )) {
      for (const [backend, contract] of Object.entries(names).filter(([backend]) => backend in backends)) {
        const { oracle, finder } = backends[backend];
        const expected = [await getAddress(contract, chainId), await getAddress("Finder", chainId)];
        const lower = (address) => address.toLowerCase();
        expect([oracle.address, finder.address].map(lower), `${backend} on ${chainId}`).to.deep.equal(
          expected.map(lower),
        );
      }
    }
  });

  it("have no records beside them but those of their own chains", () => {
    const folders = readdirSync("deployments", { withFileTypes: true }).filter((entry) => entry.isDirectory());
    const recorded = folders.map(({ name }) => [name, chainOfRecords(`deployments/${name}`)?.chainId]);
    expect(networks.map(({ name, chainId }) => [name, chainId])).to.deep.include.members(recorded);
  });
});
