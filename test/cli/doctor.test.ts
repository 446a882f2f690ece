import { expect } from "chai";
import { StandInToken } from "../../generated/artifacts.js";
import { setStage } from "../../sandbox/rehearsal/stage.js";
import { resolveNetwork, settingsOf } from "../../core/networks/resolve.js";
import { runCli, useFiles } from "../support/cli.js";

describe("doctor, on a stand-in for Polygon", () => {
  const write = useFiles();
  const [mainnet, polygon, xlayer] = ["mainnet", "polygon", "xlayer"].map((name) => settingsOf(resolveNetwork(name)));
  const threeTokens = { ...polygon.tokens, "USDC.bridged": xlayer.tokens["USDC.bridged"] };
  let stage;
  before(async () => {
    // Installed as if it had one token, so that the oracle has whitelisted that one alone.
    stage = await setStage({ ...polygon, tokens: { USDC: polygon.tokens.USDC } });
    for (const { address } of Object.values(threeTokens).slice(1))
      await stage.chain.deployAt(address, StandInToken, ["USDC", 6]);
  });
  after(() => stage?.anvil.stop());

  const doctor = (network, ...flags) => runCli(["doctor", "--network", network, "--rpc", stage.anvil.url, ...flags]);
  /** The errors in a file that has just this backend. */
  async function errorsIn(backend, section, more = {}) {
    const file = write("mine.json", JSON.stringify({ ...polygon, backends: { [backend]: section }, ...more }));
    const { status, json } = await doctor(file, "--json");
    expect(status).to.equal(1);
    return json.filter((line) => line.status === "error");
  }

  it("passes Polygon's own file, with warnings for the empty roles", async () => {
    const { status, stdout } = await doctor("polygon");
    expect(stdout).to.match(/warning +roles.curator[^]* 0 errors.\nNone of our contracts is on record/);
    expect(status).to.equal(0);
  });

  it("finds another network's file", async () => {
    const { status, stdout } = await doctor("mainnet");
    expect(stdout).to.match(/error +chainId[^]*It is on chain 137/);
    expect(status).to.equal(1);
  });

  it("finds Ethereum's Skinny address, which here is OOv2", async () => {
    const { oracle } = mainnet.backends["uma-skinny"];
    expect(oracle.address).to.equal(polygon.backends["uma-v2"].oracle.address);
    const [error] = await errorsIn("uma-skinny", { ...polygon.backends["uma-v2"], oracle });
    expect(error.setting).to.equal("backends.uma-skinny.oracle");
    expect(`${error.message} ${error.fix}`).to.match(/V2|OOv2/);
  });

  it("finds the wrong one of three USDC tokens, and names the right one", async () => {
    for (const backend of ["uma-v2", "uma-v3"]) {
      const [error] = await errorsIn(
        backend,
        { ...polygon.backends[backend], bondToken: "USDC.e" },
        { tokens: threeTokens },
      );
      expect(error.setting).to.equal(`backends.${backend}.bondToken`);
      expect(error.fix).to.match(/USDC(?!\.[eb])/);
    }
  });

  it("finds the retired identifier, and names its successor", async () => {
    const [error] = await errorsIn("uma-v3", { ...polygon.backends["uma-v3"], identifier: "ASSERT_TRUTH" });
    expect(error.setting).to.equal("backends.uma-v3.identifier");
    expect(error.fix).to.include("ASSERT_TRUTH2");
  });

  it("finds one feed's address under another's name, and wrong decimals", async () => {
    const btc = polygon.backends.chainlink.feeds["BTC/USD"];
    const errors = await errorsIn("chainlink", { feeds: { "ETH/USD": btc, "BTC/USD": { ...btc, decimals: 18 } } });
    const settings = errors.map(({ setting }) => setting).join();
    expect(settings).to.include("backends.chainlink.feeds.ETH/USD").and.include("backends.chainlink.feeds.BTC/USD");
  });
});
