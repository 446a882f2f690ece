import { expect } from "chai";
import { parseEventLogs, stringToHex } from "viem";
import { DAY } from "../../../core/question.js";
import { identifierHex } from "../../../adapters/uma/terms.js";
import { claimText } from "../../../adapters/uma/text.js";
import { GasBurningManager } from "../../../generated/fixtures.js";
import { readUmaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { expectRevert } from "../../support/reverts.js";
import { usdc, useWorld } from "../../support/world.js";
import { LIVENESS, REWARD, Uma } from "./support.js";

describe("uma-v3", () => {
  const world = useWorld();
  const uma = new Uma(world, "uma-v3");
  const { posted, won } = uma.money;

  it("asserts the answer, the moment and the question, under the network's identifier", async () => {
    for (const answer of ["yes", "no", "ambiguous"] as const) {
      const q = await uma.open();
      const { logs } = await q.propose(answer);
      const [{ args }] = parseEventLogs({ abi: uma.oracle.abi, logs, eventName: "AssertionMade" });
      const stamp = `questionId:${q.id.slice(2)},attempt:1`;
      expect(args).to.include({
        claim: stringToHex(claimText(q.terms, q.question, answer).replace(/"}$/, `\\n\\n${stamp}"}`)),
        identifier: identifierHex("ASSERT_TRUTH2"),
        assertionId: (await q.attempt()).key,
      });
    }
  });

  it("has no claim for a value that is no answer", async () => {
    const q = await uma.open();
    await expectRevert(uma.read("ancillaryDataOf", q.question, 0n, 42n), "NotAnAnswer", [42n]);
  });

  it("does not take a rejected yes for a no", async () => {
    const q = await uma.disputed();
    await q.vote("no");
    expect(await q.resolve()).to.equal("pending");
    await world.chain.warpTo(q.question.deadline);
    expect(await q.resolve()).to.equal("unanswered");
    expect(await uma.gains("disputer", "creator")).to.deep.equal([won, 0n]);
  });

  it("follows attempts whose bond the oracle's minimum raised", async () => {
    const q = await uma.disputed({ bond: usdc(1) });
    await q.propose("no", "alice");
    await q.vote("no");
    expect(await q.expire()).to.equal("no");
    expect(await uma.gains("proposer", "alice")).to.deep.equal([-posted, REWARD]);
  });

  describe("behind a disputed assertion", () => {
    it("takes each other answer once, and only while none is live", async () => {
      const q = await uma.disputed();
      await q.propose("no", "alice");
      expect((await q.progress()).proposals.map(({ answer, disputed }) => [answer, disputed])).to.deep.equal([
        ["yes", true],
        ["no", false],
      ]);
      await expectRevert(q.proposeRaw("ambiguous"), "ProposalStands");
      await q.dispute();
      for (const answer of ["yes", "no"]) await expectRevert(q.proposeRaw(answer), "ProposalStands");
      await q.propose("ambiguous", "bob");
      await q.dispute();
      await q.vote("ambiguous");
      expect(await q.work()).to.deep.equal(["settle"]);
      expect(await q.outcome()).to.equal("ambiguous");
      expect(await uma.gains("proposer", "alice", "bob")).to.deep.equal([-posted, -posted, won + REWARD]);
    });

    it("counts the other answer the moment the first is rejected", async () => {
      const q = await uma.disputed();
      await q.propose("no", "alice");
      expect(await q.expire()).to.equal("pending");
      expect((await q.attempt()).settled, "its bond is released meanwhile").to.be.true;
      await q.vote("no");
      expect(await q.resolve()).to.equal("no");
      expect(await uma.gains("alice")).to.deep.equal([REWARD]);
    });

    it("offers the dispute of a live one when the vote on the first has ended", async () => {
      const q = await uma.disputed();
      await q.propose("ambiguous", "alice");
      await q.vote("no");
      const { next, proposals } = await q.progress();
      expect(next[0]).to.include({ what: "dispute the proposal", until: proposals[1].expiresAt });
      await q.dispute();
      expect((await q.attempt()).disputed).to.be.true;
    });

    it("counts it too if the vote never ends", async () => {
      const q = await uma.disputed();
      await q.propose("no", "alice");
      await world.chain.warpBy(LIVENESS + 30 * DAY);
      expect(await q.resolve()).to.equal("no");
    });

    for (const eager of [true, false]) {
      it(`never lets it overrule the voters, ${eager ? "however often" : "however late"} anyone resolves`, async () => {
        const q = await uma.disputed();
        await q.propose("no", "alice");
        await world.chain.warpBy(DAY);
        if (eager) await q.resolve();
        await q.vote("yes");
        await q.work();
        expect(await q.outcome()).to.equal("yes");
        expect(await uma.gains("proposer", "alice")).to.deep.equal([won + REWARD, 0n]);
      });
    }
  });

  describe("escalation managers", () => {
    const artifact = readUmaArtifact(
      "optimistic-oracle-v3/implementation/escalation-manager",
      "FullPolicyEscalationManager",
    );

    async function managed({ callers = false, disputers = false, arbitrates = false, discards = false }) {
      const address = await world.chain.deploy(artifact, [uma.oracle.address]);
      const manage = (functionName, ...args) => uma.run("deployer", { address, abi: artifact.abi, functionName, args });
      await manage("configureEscalationManager", callers, false, disputers, arbitrates, discards);
      return { manage, q: await uma.open({ escalationManager: address }) };
    }

    it("shows the manager among the sources", async () => {
      const { q } = await managed({});
      expect((await uma.read("sourcesOf", q.question))[2]).to.deep.equal({
        account: q.terms.escalationManager,
        key: identifierHex("EscalationManager"),
        bond: 0n,
      });
    });

    it("takes the manager's own ruling, either way", async () => {
      const { q, manage } = await managed({ arbitrates: true });
      for (const [answer, ruling, outcome] of [
        ["yes", false, "pending"],
        ["no", true, "no"],
      ] as const) {
        await q.propose(answer);
        const { logs } = await q.dispute();
        expect(await q.work()).to.be.empty;
        const [{ args }] = parseEventLogs({ abi: artifact.abi, logs, eventName: "PriceRequestAdded" });
        await manage("setArbitrationResolution", args.identifier, args.time, args.ancillaryData, ruling);
        expect(await q.work()).to.have.length(1);
        expect(await q.outcome()).to.equal(outcome);
      }
    });

    it("lets it limit who asserts and who disputes", async () => {
      const { q, manage } = await managed({ callers: true, disputers: true });
      await expectRevert(q.propose("yes"), "Assertion not allowed");
      await manage("setWhitelistedAssertingCallers", uma.address, true);
      await q.propose("yes");
      await expectRevert(q.dispute(), "Dispute not allowed");
      await manage("setDisputeCallerInWhitelist", world.chain.accounts.disputer, true);
      await q.dispute();
      expect((await q.progress()).stage).to.equal("disputed");
    });

    it("reopens at every dispute under discardOracle, while the bonds follow the vote", async () => {
      const { q } = await managed({ discards: true });
      for (let i = 0; i < 2; i++) {
        await q.propose("yes");
        await q.dispute();
        expect(await q.work()).to.deep.equal(["reopen"]);
      }
      await q.propose("yes");
      await q.dispute();
      await q.vote("yes");
      expect(await q.work()).to.deep.equal(["reopen", "release", "release"]);
      expect(await q.outcome()).to.equal("pending");
      await q.propose("no", "alice");
      expect(await q.expire()).to.equal("no");
      expect(await uma.gains("proposer", "disputer", "alice")).to.deep.equal([3n * won, -3n * posted, REWARD]);
    });

    it("gets its answer past a manager that burns all gas, but only from a caller who gave plenty", async () => {
      const q = await uma.open({ escalationManager: await world.chain.deploy(GasBurningManager) });
      await q.propose("yes");
      await world.chain.warpBy(LIVENESS);
      await expectRevert(q.resolve({ gas: 1_900_000n }), "SettlementStarved");
      expect(await q.resolve({ gas: 2_200_000n })).to.equal("yes");
    });
  });
});
