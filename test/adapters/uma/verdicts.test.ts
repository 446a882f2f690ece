import { expect } from "chai";
import { umaAddress } from "../../../adapters/uma/local-votes.js";
import { encodeFunctionData, maxUint256, parseEventLogs, toFunctionSelector, zeroAddress, zeroHash } from "viem";
import { identifierHex } from "../../../adapters/uma/terms.js";
import { DAY } from "../../../core/question.js";
import { CalledBack } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { collateralOf, e18, usdc, useWorld } from "../../support/world.js";
import { BACKENDS, LIVENESS, Uma } from "./support.js";

describe("resolving from inside one of UMA's callbacks", () => {
  const world = useWorld();
  const logged = (uma, { logs }, eventName) => parseEventLogs({ abi: uma.oracle.abi, logs, eventName })[0].args;

  /** Each has the oracle call `caller` back, about a request that has nothing to do with the adapter. */
  const CALLBACKS = {
    async "uma-v3"(uma, caller, spends) {
      const terms = [0n, spends.token, usdc(500), identifierHex("ASSERT_TRUTH2"), zeroHash];
      const args = ["0x01", world.chain.accounts.bob, caller.address, zeroAddress, ...terms];
      const made = await uma.run("bob", { ...uma.oracle, functionName: "assertTruth", args, spends });
      const { assertionId } = logged(uma, made, "AssertionMade");
      await uma.run("bob", { ...uma.oracle, functionName: "settleAssertion", args: [assertionId] });
    },
    async "uma-skinny"(uma, caller, spends) {
      const key = [identifierHex("YES_OR_NO_QUERY"), 1, "0x01"];
      const args = [...key, spends.token, 0n, 0n, 1n];
      const data = encodeFunctionData({ ...uma.oracle, functionName: "requestPrice", args });
      const made = await uma.run("bob", { ...caller, functionName: "forward", args: [uma.oracle.address, data] });
      const proposal = [caller.address, ...key, logged(uma, made, "RequestPrice").request, 0n];
      await uma.run("bob", { ...uma.oracle, functionName: "proposePrice", args: proposal, spends });
    },
  };

  for (const [backend, callBack] of Object.entries(CALLBACKS)) {
    it(`cannot hide a verdict on ${backend}`, async () => {
      const uma = new Uma(world, backend);
      const q = await uma.disputed();
      await q.vote("yes");
      await world.chain.warpBy(31 * DAY);
      const caller = { address: await world.chain.deploy(CalledBack), abi: CalledBack.abi };
      const [{ call }] = (await q.progress()).steps;
      await uma.run("bob", { ...caller, functionName: "arm", args: [uma.address, encodeFunctionData(call)] });
      await callBack(uma, caller, { token: collateralOf(world), amount: maxUint256 });

      const response = await world.chain.client.readContract({ ...caller, functionName: "response" });
      expect(response).to.equal(toFunctionSelector("OracleLocked()"));
      expect(await q.resolve()).to.equal("yes");
    });
  }
});

for (const backend of BACKENDS) {
  describe(`${backend}: a token that refuses payouts`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);

    it("takes no proposal for a payee that is blacklisted", async () => {
      const q = await uma.open();
      const payee = world.chain.accounts.alice;
      await uma.blacklist(payee);
      await expectRevert(q.proposeRaw("yes", { payee }), "PayeeBarred", [q.terms.token, payee]);
    });

    it("waits for the vote although a party is blacklisted, and reads a verdict against that party", async () => {
      const q = await uma.open();
      await q.propose("yes");
      await uma.blacklist("bob");
      await q.dispute("disputer", "bob");
      await world.chain.warpBy(3 * DAY);
      expect([await q.resolve(), await q.events("Reopened")]).to.deep.equal(["pending", []]);
      await q.vote("yes");
      expect(await q.resolve()).to.equal("yes");
    });

    it("counts no proposal while a pause keeps everyone from disputing", async () => {
      const { token, pause } = await uma.pausableToken();
      const q = await uma.open({ token });
      await q.propose("yes");
      await pause(true);
      expect(await q.expire()).to.equal("pending");
      expect(await q.events("Reopened")).to.have.length(1);
    });

    it("gives up no verdict because of a pause", async () => {
      const { token, pause } = await uma.pausableToken();
      const q = await uma.disputed({ token });
      await q.vote("yes");
      await pause(true);
      expect([await q.resolve(), await q.events("Reopened")]).to.deep.equal(["pending", []]);
      await pause(false);
      expect(await q.resolve()).to.equal("yes");
    });

    if (backend === "uma-v2") {
      it("is held up for one vote, not a month, by a blacklisted payee named at the oracle", async () => {
        const q = await uma.open();
        await q.work();
        await uma.blacklist("alice");
        await uma.run("bob", (await q.attempt()).propose(e18(1), world.chain.accounts.alice));
        await q.dispute("bob");
        await q.vote("yes");
        await q.propose("yes");
        expect(await q.expire()).to.equal("yes");
      });
    }

    if (backend === "uma-v3") {
      it("lets no answer in line overrule a verdict that cannot be settled because UMA's Store is blacklisted", async () => {
        const q = await uma.disputed();
        await q.propose("no", "alice");
        await uma.blacklist(await umaAddress(world, uma.finder, "Store"));
        await q.vote("yes");
        await world.chain.warpBy(LIVENESS + 30 * DAY);
        expect(await q.resolve()).to.equal("pending");
      });

      it("lets no answer in line overrule an upheld asserter who cannot be paid", async () => {
        const q = await uma.disputed();
        await q.propose("no", "alice");
        await uma.blacklist("proposer");
        await q.vote("yes");
        await world.chain.warpBy(LIVENESS + 30 * DAY);
        expect(await q.resolve()).to.equal("pending");
        await q.propose("yes", "bob");
        expect(await q.expire()).to.equal("yes");
      });

      it("counts the answer in line when it is the winning disputer who cannot be paid", async () => {
        const q = await uma.disputed();
        await q.propose("no", "alice");
        await uma.blacklist("disputer");
        await q.vote("no");
        expect(await q.expire()).to.equal("no");
      });
    }
  });
}
