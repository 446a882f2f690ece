import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { SettingsError } from "../../core/errors.js";
import { startSandbox } from "../../sandbox/index.js";
import { loadNetwork } from "../../sdk/node/networks.js";
import { EXAMPLE_FILE } from "../deploy/stage.js";
import { runCli, useFiles } from "../support/cli.js";
import { questionFile } from "./support.js";

const EXAMPLE = readFileSync(EXAMPLE_FILE, "utf8");
const PRICE = {
  title: "ETH ends at or above 3000 USD",
  description: "YES if ETH/USD is at least 3000 USD at the end.",
  resolution: { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD" },
};

describe("a chain of one's own", () => {
  const write = useFiles();
  let sandbox;
  afterEach(() => sandbox?.stop());

  async function start(options) {
    const file = write("examplenet.json", EXAMPLE);
    sandbox = await startSandbox({ network: loadNetwork({ network: file }), ...options });
    return { file, cli: (...argv) => runCli([...argv, "--network", file, "--rpc", sandbox.url]) };
  }

  it("is practised on, with no records or key", async () => {
    const { cli } = await start({});
    const endsAt = (await sandbox.now()) + 3 * 86_400;
    const { id } = (await cli("market", "create", write("q.json", questionFile({ ...PRICE, endsAt })), "--json"))
      .json[0];
    await cli("sandbox", "advance", `${endsAt - 60}`);
    await cli("sandbox", "publish", "chainlink", "ETH/USD", "3100");
    await cli("sandbox", "advance", "10m");
    expect((await cli("resolve", id, "--account", "bob", "--json")).json[0].outcome).to.equal("yes");
  });

  it("is deployed to, and doctor names what an interrupted run has left out", async () => {
    const { file, cli } = await start({ bare: true });
    const refused = await cli("deploy");
    expect([refused.status, existsSync(join(dirname(file), "examplenet"))]).to.deep.equal([2, false]);
    expect(refused.stderr).to.include("development node");

    const records = ["--deployments", dirname(file)];
    const first = await cli("deploy", "--tags", "registry,governance", ...records);
    expect(first.status, first.stderr + first.stdout).to.equal(0);
    const partial = await cli("doctor", ...records);
    expect(partial.status).to.equal(1);
    expect(partial.stdout).to.match(
      /not on record: ValoraMarket, ChainlinkAdapter, .*\n.*whole deployment again with no --tags/,
    );

    const whole = await cli("deploy", ...records);
    expect(whole.status, whole.stderr).to.equal(0);
    const after = await cli("doctor");
    expect([after.status, after.stdout.includes("can only be about prices")]).to.deep.equal([0, true]);
    const created = await cli("market", "create", write("q.json", questionFile(PRICE)));
    expect(created.status, created.stderr).to.equal(0);
    rmSync(join(dirname(file), "examplenet"), { recursive: true });
  });

  it("has its block time measured", async () => {
    const { cli } = await start({ bare: true });
    await sandbox.publicClient.request({ method: "anvil_mine", params: [1000, 5] });
    expect((await cli("doctor")).stdout).to.include("Set blockTime to 5.");
  });

  it("lends its feeds to a simulation", async () => {
    const file = write("examplenet.json", EXAMPLE.replace("ETH/USD", "GOLD/USD"));
    const question = write("q.json", questionFile(PRICE).replaceAll("ETH", "GOLD"));
    const scenario = write("s.yaml", "steps:\n  - { at: -1m, publish: chainlink, feed: GOLD/USD, price: 2999 }");
    const { json, stderr } = await runCli(["simulate", question, scenario, "--network", file, "--json"]);
    expect(json[0]?.outcome, stderr).to.equal("no");
  });

  describe("with a mistake in its file", () => {
    const lineOf = (text) => EXAMPLE.slice(0, EXAMPLE.indexOf(text)).split("\n").length;
    for (const [before, after, message] of [
      ['"blockTime": 2', '"blockTime": "2"', 'blockTime: It cannot be "2". Give a number, with no quotes.'],
      ['"logRange"', '"logRnage"', "logRnage: There is no such key here. Did you mean logRange?"],
      ['"collateral": "USDC"', '"collateral": "DAI"', 'collateral: "DAI" is not under tokens. Add it'],
      ['"0x2000000000000000000000000000000000000002"', '"0x22"', "roles.treasury: It is not an address"],
      [
        '"heartbeat": 3600',
        '"heartbeat": 0',
        "backends.chainlink.feeds.ETH/USD.heartbeat: It cannot be 0. Give more than 0.",
      ],
      ['"chainlink"', '"chainlnk"', "backends.chainlnk: There is no such backend. Did you mean chainlink?"],
      ['"chainId": 987654321', "'chainId': 1", "It cannot be read as JSON."],
      ['"decimals": 8', '"decimals": eight', "It cannot be read as JSON."],
    ]) {
      it(`is told the line and a fix: ${after}`, async () => {
        const file = write("broken.json", EXAMPLE.replace(before, after));
        const { status, stderr } = await runCli(["rehearse", file]);
        expect(stderr).to.include(`${file}:${lineOf(before)}: ${message}`);
        expect(status).to.equal(2);
      });
    }

    it("still throws a SettingsError from the SDK, and still opens with a wrong section that is not used", async () => {
      expect(() => loadNetwork({ network: write("broken.json", EXAMPLE.replace("1000,", "0,")) })).to.throw(
        SettingsError,
      );
      const file = write("broken.json", EXAMPLE.replace("3600", "0"));
      expect(loadNetwork({ network: file }).name).to.equal("examplenet");
      const { stderr } = await runCli(["check", write("q.json", questionFile(PRICE)), "--network", file]);
      expect(stderr).to.include(`${file}:${lineOf("3600")}:`);
    });
  });
});
