import { expect } from "chai";
import { zeroHash } from "viem";
import { sourceRegistryAbi, timelockControllerAbi, valoraMarketAbi } from "../../generated/abis.js";
import { diagnoseNetwork, isFailure } from "../../sdk/doctor/index.js";
import { accessControlAbi, holdsRole, PROPOSER_ROLE } from "../../sdk/doctor/roles.js";
import { failureOf } from "../support/reverts.js";
import { useWorld } from "../support/world.js";
import { through, useStage } from "./stage.js";

describe("the handover", () => {
  describe("in the sandbox", () => {
    const world = useWorld();

    it("leaves the timelock as the only admin, and the deployer with none of the roles ever granted", async () => {
      const { client, accounts } = world.chain;
      const { TimelockController: timelock, ValoraGovernor: governor } = world.network.contracts;
      const ours = Object.values(world.network.contracts).map(({ address }) => address);
      const grants = await client.getLogs({ address: ours, event: accessControlAbi[1], fromBlock: 0n });
      expect(new Set(grants.map(({ address }) => address)).size).to.be.at.least(3);
      for (const { address, args } of grants) {
        expect(await holdsRole(client, address, args.role, accounts.deployer)).to.equal(false);
        expect(await holdsRole(client, address, zeroHash, args.account)).to.equal(args.account === timelock.address);
        expect(await holdsRole(client, address, zeroHash, timelock.address)).to.equal(true);
      }
      expect(await holdsRole(client, timelock.address, PROPOSER_ROLE, governor.address)).to.equal(true);
    });
  });

  describe("on a public chain", () => {
    const stage = useStage();
    const errorsOn = async (network) =>
      (await diagnoseNetwork({ publicClient: stage.chain.client, network })).filter(isFailure);

    it("is finished by a second run when the first broke off in the middle of it", async () => {
      let renounced = 0;
      const provider = through(stage.anvil.provider, ({ method, params }, pass) => {
        // 0x36568abe is renounceRole.
        if (method === "eth_sendTransaction" && params[0].data.startsWith("0x36568abe") && ++renounced > 1)
          throw new Error("lost");
        return pass();
      });
      await failureOf(stage.deploy({ provider }));
      expect(stage.said).to.include("Skipped uma-v3: examplenet does not have it.");
      const { network, transactions } = await stage.deploy();
      expect(transactions.map(({ what }) => what).filter((what) => !what.endsWith("Role"))).to.deep.equal([]);
      expect(stage.said.at(-2)).to.match(/^Proved: the deployer/);
      expect(await errorsOn(network)).to.deep.equal([]);
    });

    it("is called for by a partial deployment and by doctor, and fails if the deployer keeps a role", async () => {
      const { network } = await stage.deploy({ tags: ["market"] });
      expect(stage.said.at(-2)).to.match(/still holds .*ValoraMarket.DEFAULT_ADMIN_ROLE.*no --tags/);
      const unfinished = (await errorsOn(network)).map(({ setting }) => setting);
      expect(unfinished).to.have.members(["contracts", "contracts.SourceRegistry", "contracts.ValoraMarket"]);

      const market = { ...network.contracts.ValoraMarket, abi: valoraMarketAbi };
      const { deployer } = stage.chain.accounts;
      const role = await stage.chain.client.readContract({ ...market, functionName: "CURATOR_ROLE" });
      await stage.chain.send("deployer", { ...market, functionName: "grantRole", args: [role, deployer] });
      await stage.chain.send("deployer", { ...market, functionName: "setTreasury", args: [deployer] });
      const { message } = await failureOf(stage.deploy({ tags: ["handover"] }));
      expect(message).to.include("still holds ValoraMarket.CURATOR_ROLE, ValoraMarket.treasury");
    });

    it("goes to a multisig if the file names one, who can then send what a later run leaves to governance", async () => {
      const { chain } = stage;
      const multisig = chain.accounts.alice;
      await chain.node.setCode({ address: multisig, bytecode: "0x00" });
      const settings = { ...stage.settings, governance: { multisig, timelockDelay: 3600 } };
      const { network } = await stage.deploy({ settings, tags: ["handover"] });
      expect(network.contracts).not.to.have.property("ValoraGovernor");

      const later = await stage.deploy({ settings, tags: ["chainlink", "listings"] });
      expect(later.transactions.map(({ what }) => what)).to.deep.equal(["ChainlinkAdapter"]);
      const [, to, data] = /Left for governance.* to (\w+) with data (\w+)/.exec(stage.said.join("\n"))!;
      const timelock = { ...network.contracts.TimelockController, abi: timelockControllerAbi };
      const call = [to, 0n, data, zeroHash, zeroHash];
      await chain.node.setCode({ address: multisig, bytecode: "0x" });
      await chain.send(multisig, { ...timelock, functionName: "schedule", args: [...call, 3600n] });
      await chain.warpBy(3600);
      await chain.send("bob", { ...timelock, functionName: "execute", args: call });
      const args = [later.network.contracts.ChainlinkAdapter.address];
      expect(
        await chain.client.readContract({ address: to, abi: sourceRegistryAbi, functionName: "isAdapter", args }),
      ).to.equal(true);
    });
  });
});
