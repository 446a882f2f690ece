import { expect } from "chai";
import { encodeFunctionData, toFunctionSelector } from "viem";
import { ReenteringBondToken, SilentBondToken, TaxedBondToken } from "../../../generated/fixtures.js";
import { StandInToken } from "../../../generated/artifacts.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, collateralOf, usdc, useWorld } from "../../support/world.js";
import { BACKENDS, REWARD, Uma } from "./support.js";

for (const backend of BACKENDS) {
  describe(`${backend}: bonds and tokens`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);
    const { posted, won } = uma.money;

    async function listed(contract, args = []) {
      const address = await world.chain.deploy(contract, args);
      await uma.listToken(address);
      for (const who of ["creator", "proposer", "disputer"]) {
        await uma.run("deployer", {
          address,
          abi: contract.abi,
          functionName: "mint",
          args: [world.chain.accounts[who], usdc(10_000)],
        });
      }
      return address;
    }

    async function pulled(q) {
      const [token, bond] = await uma.read("bondOf", q.question);
      const before = await balanceOf(world, "proposer", token);
      await q.proposeRaw("yes");
      expect(before - (await balanceOf(world, "proposer", token))).to.equal(bond);
      expect(await q.expire()).to.equal("yes");
      return bond;
    }

    it("takes the oracle's own bond by default", async () => {
      expect(await pulled(await uma.open({ bond: 0n }))).to.equal(usdc(500));
    });

    it("raises a dust bond, so that a right disputer gains as much as by default", async () => {
      const q = await uma.open({ bond: 1n });
      expect((await uma.read("bondOf", q.question))[1]).to.equal(usdc(500));
      await q.propose("no");
      await q.dispute();
      await q.vote("yes");
      await q.work();
      const gain = (await balanceOf(world, "disputer")) - usdc(1_000_000);
      expect(gain).to.equal(usdc(backend === "uma-v3" ? 250 : 125));
    });

    it("pulls exactly bondOf after UMA changes its final fee", async () => {
      const [before, after] = [await uma.open(), await uma.open({ bond: 0n })];
      await uma.setFinalFee(usdc(400));
      if (backend === "uma-v3") {
        // OOv3 keeps the old fee until someone has it sync.
        expect(await pulled(await uma.open())).to.equal(usdc(500));
        await uma.run("bob", {
          ...uma.oracle,
          functionName: "syncUmaParams",
          args: [await uma.read("identifier"), collateralOf(world)],
        });
      }
      expect([await pulled(before), await pulled(after)]).to.deep.equal([
        usdc(backend === "uma-v3" ? 800 : 900),
        usdc(800),
      ]);
    });

    it("knows the bond in a token that the oracle has never seen", async () => {
      const token = await listed(StandInToken, ["NEW", 6]);
      expect(await pulled(await uma.open({ token, bond: 0n }))).to.equal(usdc(500));
    });

    it("answers in spite of a blacklisted payee, who is paid once that ends", async () => {
      const q = await uma.open();
      await q.proposeRaw("no", { payee: world.chain.accounts.alice });
      await uma.blacklist("alice");
      expect(await q.expire()).to.equal("no");
      expect((await q.progress()).next[0].what).to.include("once the token lets that account be paid");
      await uma.blacklist("alice", false);
      expect(await q.work()).to.deep.equal(["release"]);
      expect(await uma.gains("alice", "proposer", "creator")).to.deep.equal([posted + REWARD, -posted, -REWARD]);
    });

    it("reopens as soon as a vote ends whose winner is blacklisted", async () => {
      const q = await uma.open();
      await q.propose("yes");
      await uma.blacklist("bob");
      await q.dispute("disputer", "bob");
      await q.vote("no");
      expect((await q.work())[0]).to.equal("reopen");
      await q.propose("no", "alice");
      expect(await q.expire()).to.equal("no");
      await uma.blacklist("bob", false);
      await q.work();
      expect(await uma.gains("alice", "bob", "creator")).to.deep.equal([REWARD, posted + won, -REWARD]);
    });

    it("works with a token whose approve and transfers return nothing", async () => {
      const token = await listed(SilentBondToken);
      const q = await uma.disputed({ token });
      await q.vote("too-early");
      await q.propose("no");
      expect(await q.expire()).to.equal("no");
      await uma.send("proposer", "withdraw", [token, world.chain.accounts.proposer]);
      expect(await balanceOf(world, "proposer", token)).to.equal(usdc(10_000) - posted + REWARD);
      expect(await balanceOf(world, uma.address, token)).to.equal(0n);
    });

    it("refuses a token that takes a fee", async () => {
      const token = await listed(TaxedBondToken);
      const q = await uma.ask({ token });
      await expectRevert(q.sponsor("creator"), "TokenArrivedShort", [token, REWARD, REWARD - 1n]);
      await world.chain.warpTo(q.question.time + 1);
      await expectRevert(q.proposeRaw("yes"), "TokenArrivedShort");
    });

    it("lets a token re-enter nothing", async () => {
      const token = await listed(ReenteringBondToken);
      const hook = { address: token, abi: ReenteringBondToken.abi };
      const q = await uma.open({ token });
      const { bob, proposer } = world.chain.accounts;
      async function refused(functionName, args, during) {
        const data = encodeFunctionData({ abi: uma.reader.adapterAbi, functionName, args });
        await uma.run("bob", { ...hook, functionName: "arm", args: [uma.address, data] });
        await during();
        const response = await world.chain.client.readContract({ ...hook, functionName: "response" });
        expect(response, functionName).to.equal(toFunctionSelector("ReentrancyGuardReentrantCall()"));
      }
      if (backend === "uma-v2") await refused("publish", [q.question], () => q.sponsor("creator"));
      await refused("propose", [q.question, 0n, "", bob, 0n], () => q.sponsor("creator"));
      await refused("standingOf", [q.question, "0x"], () => q.sponsor("creator"));
      await refused("resolve", [q.question, "0x"], () => q.propose("yes"));
      await refused("sponsor", [q.question, 1n, bob], () => q.expire());
      expect(await q.outcome()).to.equal("yes");
      const next = await uma.draft({ token });
      await refused("refund", [q.question, [0n]], () => next.sponsor("creator"));
      await refused("withdraw", [token, proposer], () => next.sponsor("creator"));
    });
  });
}
