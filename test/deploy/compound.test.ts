import { readFileSync } from "node:fs";
import { expect } from "chai";
import { zeroHash } from "viem";
import { DAY } from "../../core/question.js";
import { valoraCompoundGovernorAbi } from "../../generated/abis.js";
import { readTimelockArtifact } from "../../sandbox/compound-timelock.js";
import { startSandbox } from "../../sandbox/index.js";
import { rehearse } from "../../sandbox/rehearsal/rehearse.js";
import { diagnoseNetwork, isFailure } from "../../sdk/doctor/index.js";
import { holdsRole } from "../../sdk/doctor/roles.js";
import { readCompoundTimelock } from "../../sdk/governance/compound.js";
import { loadNetwork } from "../../sdk/node/networks.js";
import { runCli, useFiles } from "../support/cli.js";
import { failureOf } from "../support/reverts.js";
import { enact, encode, readRecord, withCompoundTimelock } from "../valora/governance/support.js";
import { example, EXAMPLE_FILE, useStage } from "./stage.js";

describe("a network with a Compound timelock", () => {
  const file = withCompoundTimelock({ ...example, roles: {} });
  const { address } = file.governance.compoundTimelock;

  describe("on a public chain", () => {
    const stage = useStage(file);
    const { abi } = readTimelockArtifact();
    const adminOf = async () => (await readCompoundTimelock(stage.chain.client, address)).admin;
    const errorsOn = async (network) =>
      (await diagnoseNetwork({ publicClient: stage.chain.client, network })).filter(isFailure);

    /** Does as the timelock's admin what a message asks for. */
    async function follow(message) {
      const { chain } = stage;
      const [, admin, to, data] = /Its admin, (\w+), must queue .* to (\w+) with data (\w+)/.exec(message)!;
      const eta = (await chain.now()) + 2 * DAY + 60;
      const call = { address, abi, args: [to, 0n, "", data, BigInt(eta)] };
      await chain.send(admin, { ...call, functionName: "queueTransaction" });
      await chain.warpTo(eta);
      await chain.send(admin, { ...call, functionName: "executeTransaction" });
    }
    // The stand-in feeds would be stale after the timelock's delay.
    const withoutFeeds = (settings = stage.settings) => ({ ...settings, backends: { validators: {} } });

    it("is handed our contracts only once the Governor is its admin, and then governs them", async () => {
      const { chain } = stage;
      const settings = withoutFeeds();
      const { message } = await failureOf(stage.deploy({ settings }));
      expect(message).to.match(/^Nothing was handed over. The Governor, \w+, is not yet the admin/);
      const { network } = await stage.deploy({ settings, tags: ["governance"] });
      expect(network.contracts).not.to.have.property("TimelockController");
      expect(await holdsRole(chain.client, network.contracts.ValoraMarket.address, zeroHash, address)).to.equal(false);
      const { problem } = (await errorsOn(network)).find(({ setting }) => setting === "governance");

      await follow(problem.fix);
      const { transactions } = await stage.deploy({ settings });
      expect(transactions[0].what).to.equal("ValoraGovernor.__acceptAdmin");
      expect(stage.said.at(-2)).to.match(/^Proved: the deployer/);
      expect(await adminOf()).to.equal(network.contracts.ValoraGovernor.address);
      expect(await errorsOn(network)).to.deep.equal([]);
      expect((await stage.deploy({ settings })).transactions).to.deep.equal([]);

      const world = { chain, network };
      await enact(world, { calldata: encode("setFee", 25n) });
      expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(25);
    });

    it("can be nominated after the tag governance, and accepted by anyone, before the rest is deployed", async () => {
      const settings = withoutFeeds();
      const { network } = await stage.deploy({ settings, tags: ["governance"] });
      await follow(stage.said.join("\n"));
      const governor = { ...network.contracts.ValoraGovernor, abi: valoraCompoundGovernorAbi };
      await stage.chain.send("bob", { ...governor, functionName: "__acceptAdmin" });
      expect(await errorsOn((await stage.deploy({ settings })).network)).to.deep.equal([]);
    });

    it("goes with a multisig, which must be its admin", async () => {
      const { chain } = stage;
      const multisig = "0x8000000000000000000000000000000000000008";
      await chain.node.setCode({ address: multisig, bytecode: "0x00" });
      await chain.node.setBalance({ address: multisig, value: 10n ** 18n });
      const settings = withoutFeeds(withCompoundTimelock(stage.settings, { multisig }));
      await follow((await failureOf(stage.deploy({ settings }))).message);
      const { message } = await failureOf(stage.deploy({ settings }));
      expect(message).to.include("The multisig must accept").and.not.include("setPendingAdmin");
      await chain.send(multisig, { address, abi, functionName: "acceptAdmin" });
      const { network } = await stage.deploy({ settings });
      expect(network.contracts).not.to.have.any.keys("ValoraGovernor", "TimelockController");
      expect(await errorsOn(network)).to.deep.equal([]);
    });

    it("sends nothing if the address holds something else", async () => {
      const height = await stage.height();
      for (const [wrong, words] of [
        [stage.chain.accounts.bob, "has no code"],
        [example.tokens.USDC.address, "does not answer as a Compound timelock"],
      ]) {
        const compoundTimelock = { address: wrong, evidence: "unverified" };
        const settings = withCompoundTimelock(stage.settings, { compoundTimelock });
        expect((await failureOf(stage.deploy({ settings }))).message).to.include("Nothing was sent");
        expect(stage.said.join("\n")).to.include(`${wrong} ${words}`).and.include("marked unverified");
      }
      expect(await stage.height()).to.equal(height);
    });
  });

  describe("on a local chain", () => {
    const write = useFiles();

    it("is rehearsed", async () => {
      const { gas, markets } = await rehearse(file, { say: () => undefined });
      expect(gas.map(({ what }) => what))
        .to.include.members(["ValoraGovernor", "ValoraGovernor.__acceptAdmin"])
        .and.not.include("TimelockController");
      expect(markets.map(({ outcome }) => outcome)).to.include("yes");
    });

    it("has a sandbox that passes doctor", async () => {
      const governance = { compoundTimelock: file.governance.compoundTimelock, timelockDelay: 3 * DAY };
      const content = { ...JSON.parse(readFileSync(EXAMPLE_FILE, "utf8")), governance };
      const path = write("examplenet.json", JSON.stringify(content));
      const sandbox = await startSandbox({ network: loadNetwork({ network: path }) });
      try {
        const { status, json } = await runCli(["doctor", "--network", path, "--rpc", sandbox.url, "--json"]);
        const ofGovernance = json.filter(({ setting }) => setting?.startsWith("governance"));
        expect([status, ...ofGovernance.map((line) => line.status)]).to.deep.equal([0, "ok", "ok", "ok"]);
      } finally {
        await sandbox.stop();
      }
    });
  });
});
