import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { InputError, SettingsError } from "../../../core/errors.js";
import { defineNetwork, resolveNetwork, settingsOf } from "../../../core/networks/resolve.js";
import { loadNetwork } from "../../../sdk/node/networks.js";
import { useWorld } from "../../support/world.js";

const own = { ...settingsOf(resolveNetwork("sandbox")), name: "mine", chainId: 777 };
const address = "0x00000000000000000000000000000000000000a1";
const record = { address, abi: [], receipt: { blockNumber: "0x2a" } };
const contracts = { ChainlinkAdapter: { address: "0x00000000000000000000000000000000000000A1", block: 42n } };

describe("resolveNetwork", () => {
  const world = useWorld();

  it("knows every address in the sandbox without asking a chain", () => {
    const addresses = (network) => Object.entries(network.contracts).map(([name, { address }]) => [name, address]);
    expect(addresses(resolveNetwork("sandbox"))).to.have.deep.members(addresses(world.network));
  });

  it("returns a network as it is", () => expect(resolveNetwork(world.network)).to.equal(world.network));

  it("names the known networks when it is given another", () => {
    for (const name of ["moon", "constructor"]) expect(() => resolveNetwork(name)).to.throw(InputError, /sandbox/);
    expect(() => resolveNetwork(own)).to.throw(InputError, "defineNetwork");
  });
});

describe("defineNetwork", () => {
  it("takes hardhat-deploy's records, and its own", () => {
    expect(defineNetwork(own, { ChainlinkAdapter: record }).contracts).to.deep.equal(contracts);
    expect(defineNetwork(own, contracts).contracts).to.deep.equal(contracts);
  });

  it("names every wrong field at once", () => {
    const wrong = { ...own, chainId: "1", roles: { curator: `0x${"0".repeat(40)}` } };
    expect(() => defineNetwork(wrong)).to.throw(SettingsError, /chainId: .*\nroles.curator: is the zero address/);
    expect(() => defineNetwork({ ...own, collateral: "DAI" })).to.throw(SettingsError, /collateral: "DAI"/);
    const tokens = { USDC: { ...own.tokens.USDC, bondCeiling: "1000000.5" } };
    expect(() => defineNetwork({ ...own, tokens })).to.throw(SettingsError, "bondCeiling: is above the registry's");
    expect(() => defineNetwork(own, { Market: { address: "0x12" } })).to.throw(SettingsError, "Market.address");
  });
});

describe("loadNetwork", () => {
  let folder;
  const write = (path, content) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
    return join(folder, path);
  };
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "valora-networks-"))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it("reads a file, and the records beside it once there are some", () => {
    const network = write("mine.json", own);
    expect(loadNetwork({ network })).to.deep.equal({ ...own, contracts: {} });
    write("mine/.chain", { chainId: "777" });
    write("mine/ChainlinkAdapter.json", record);
    write("mine/.pending_transactions.json", []);
    expect(loadNetwork({ network }).contracts).to.deep.equal(contracts);
  });

  it("puts a user's records on a bundled network, from their folder or the one above", () => {
    write("sandbox/.chainId", "31337");
    write("sandbox/ChainlinkAdapter.json", record);
    for (const deployments of [folder, join(folder, "sandbox")]) {
      expect(loadNetwork({ network: "sandbox", deployments }).contracts).to.deep.equal(contracts);
    }
  });

  it("refuses another chain's records, a folder with none, and a file that is missing or broken", () => {
    expect(() => loadNetwork({ network: "sandbox", deployments: folder })).to.throw(
      InputError,
      "no deployment records",
    );
    write(".chain", { chainId: "1" });
    expect(() => loadNetwork({ network: "sandbox", deployments: folder })).to.throw(InputError, "from chain 1");
    expect(() => loadNetwork({ network: join(folder, "none.json") })).to.throw(InputError, "There is no file");
    expect(() => loadNetwork({ network: write("bad.json", "{") })).to.throw(
      InputError,
      /bad.json:1: It cannot be read as JSON/,
    );
  });
});
