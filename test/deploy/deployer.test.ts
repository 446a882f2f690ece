import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import { getContractAddress, keccak256, stringToHex } from "viem";
import { InputError } from "../../core/errors.js";
import { FallbackAdapter } from "../../generated/artifacts.js";
import { CREATE2_FACTORY } from "../../sdk/doctor/chain.js";
import { failureOf } from "../support/reverts.js";
import { through, useStage } from "./stage.js";

describe("the deployer", () => {
  const stage = useStage();
  const tags = ["fallback"];
  const removeFactory = () => stage.chain.node.setCode({ address: CREATE2_FACTORY, bytecode: "0x" });
  const edit = (name, change) => {
    const record = JSON.parse(readFileSync(stage.path(name), "utf8"));
    writeFileSync(stage.path(name), JSON.stringify(change(record)));
  };
  /** Lets one transaction out, and then loses the connection. */
  const cutAfterSending = (change = (request) => request) => {
    let sent = false;
    return through(stage.anvil.provider, async (request, pass) => {
      if (sent) throw new Error("connection lost");
      sent = request.method === "eth_sendTransaction";
      if (!sent) return pass();
      // anvil gives the hash before it has mined the block, and the tests go on from that block.
      const hash = await pass(change(request));
      await stage.chain.client.waitForTransactionReceipt({ hash });
      return hash;
    });
  };
  const starve = (request) => ({ ...request, params: [{ ...request.params[0], gas: "0xc0000" }] });

  it("gives a contract an address that depends on its name and code alone", async () => {
    const { network } = await stage.deploy({ tags });
    const [salt, { bytecode }] = [keccak256(stringToHex("FallbackAdapter")), FallbackAdapter];
    const address = getContractAddress({ opcode: "CREATE2", from: CREATE2_FACTORY, salt, bytecode });
    expect(network.contracts).to.deep.equal({ FallbackAdapter: { address, block: await stage.height() } });
  });

  it("deploys plainly where there is no factory, and does not make one", async () => {
    await removeFactory();
    const from = stage.chain.accounts.deployer;
    const nonce = BigInt(await stage.chain.client.getTransactionCount({ address: from }));
    const { network } = await stage.deploy({ tags });
    expect(network.contracts.FallbackAdapter.address).to.equal(getContractAddress({ from, nonce }));
    expect(await stage.chain.client.getCode({ address: CREATE2_FACTORY })).to.equal(undefined);
    expect(stage.said.join("\n")).to.include("no CREATE2 factory");
  });

  it("takes on a contract that is in place with no record, and finds its block", async () => {
    const first = await stage.deploy({ tags });
    await stage.chain.node.mine({ blocks: 11 });
    rmSync(stage.path("FallbackAdapter.json"));
    const second = await stage.deploy({ tags });
    expect(second.transactions).to.deep.equal([]);
    expect(second.network.contracts).to.deep.equal(first.network.contracts);
  });

  describe("when interrupted", () => {
    it("records the transaction that was on its way, and sends no other", async () => {
      await removeFactory();
      await failureOf(stage.deploy({ tags, provider: cutAfterSending() }));
      const height = await stage.height();
      const { network } = await stage.deploy({ tags });
      expect(network.contracts.FallbackAdapter.block).to.equal(height);
      expect(await stage.height()).to.equal(height);
    });

    it("sends again what the network has dropped", async () => {
      const undo = await stage.chain.snapshot();
      await failureOf(stage.deploy({ tags, provider: cutAfterSending() }));
      await undo();
      expect((await stage.deploy({ tags })).transactions).to.have.length(1);
      expect(stage.said.join("\n")).to.include("dropped transaction");
    });

    it("sends again what reverted meanwhile", async () => {
      await failureOf(stage.deploy({ tags, provider: cutAfterSending(starve) }));
      const { network } = await stage.deploy({ tags });
      expect(await stage.chain.client.getCode(network.contracts.FallbackAdapter)).to.equal(
        FallbackAdapter.deployedBytecode,
      );
    });
  });

  it("keeps no record of a deployment that reverted", async () => {
    const provider = through(stage.anvil.provider, (request, pass) =>
      pass(request.method === "eth_sendTransaction" ? starve(request) : request),
    );
    expect((await failureOf(stage.deploy({ tags, provider }))).message).to.include("FallbackAdapter reverted");
    expect(stage.files()).not.to.include("FallbackAdapter.json");
  });

  it("does not deploy again when the endpoint shows no code for a record", async () => {
    const { network } = await stage.deploy({ tags });
    await stage.chain.node.setCode({ ...network.contracts.FallbackAdapter, bytecode: "0x" });
    expect((await failureOf(stage.deploy({ tags }))).message).to.include("shows no code");
  });

  describe("when a contract has changed", () => {
    const timelock = (timelockDelay, more = {}) =>
      stage.deploy({ tags: ["timelock"], settings: { ...stage.settings, governance: { timelockDelay } }, ...more });

    it("replaces it only if it is named, and keeps the old record", async () => {
      const old = (await timelock(3600)).network.contracts.TimelockController.address;
      const height = await stage.height();
      const refusal = await failureOf(timelock(7200));
      expect(refusal).to.be.instanceOf(InputError);
      expect(refusal.message).to.match(/other constructor arguments.*--replace TimelockController/);
      expect(await stage.height()).to.equal(height);

      const { network } = await timelock(7200, { replace: ["TimelockController"] });
      expect(network.contracts.TimelockController.address).not.to.equal(old);
      expect(stage.files(".replaced")).to.deep.equal([`TimelockController-${old}.json`]);
    });

    it("knows new code, which holds no hash of its source to change with a comment", async () => {
      await stage.deploy({ tags });
      // The metadata at its end is a map of one entry: the compiler's version.
      expect(FallbackAdapter.bytecode).to.match(/a164736f6c6343[\da-f]{6}000a$/);
      edit("FallbackAdapter.json", (record) => ({ ...record, bytecode: record.bytecode.replace("0x", "0x5b") }));
      expect((await failureOf(stage.deploy({ tags }))).message).to.include("with other code");
    });

    it("does not count another deployer's key as a change", async () => {
      await timelock(3600);
      const provider = through(stage.anvil.provider, (request, pass) =>
        request.method === "eth_accounts" ? Promise.resolve([stage.chain.accounts.bob]) : pass(),
      );
      expect((await timelock(3600, { provider })).transactions).to.deep.equal([]);
    });
  });
});
