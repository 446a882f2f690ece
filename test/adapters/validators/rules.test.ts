import { expect } from "chai";
import { stringToHex, zeroAddress, zeroHash } from "viem";
import { encodeFallback } from "../../../adapters/composite/terms.js";
import { DAY, refOf } from "../../../core/question.js";
import { TRUST_SCORES } from "../../../adapters/validators/trust-scores.js";
import { ValidatorRules } from "../../../generated/artifacts.js";
import { asAdmin } from "../../support/admin.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, usdc } from "../../support/world.js";
import { CLOSE, COUNCIL_END, NO, useBench } from "./support.js";

const RATES = [500n, 2500n, 5000n, 50n];
const rate = (index) => (value) => ["setSlashRates", ...RATES.with(index, value)];

const BOUNDS = [
  ["minBond", e18(1000), e18(1_000_000), (value) => ["setMinBond", value]],
  ["disputeBond", e18(100), e18(100_000), (value) => ["setDisputeBond", value]],
  ["minTurnout", 2n, 100n, (value) => ["setMinTurnout", value]],
  ["councilPeriod", BigInt(3 * DAY), BigInt(30 * DAY), (value) => ["setCouncilPeriod", value]],
  ["wrongSlash", 100n, 2000n, rate(0)],
  ["conflictSlash", 1000n, 5000n, rate(1)],
  ["fabricationSlash", 2500n, 7500n, rate(2)],
  ["idleSlash", 0n, 200n, rate(3)],
];

describe("validators: governed rules", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  const setScore = async (...args) => v.on("TrustScores").send(await asAdmin(v.world), "setScore", ...args);
  const scoreOf = (name) => v.on("TrustScores").read("scoreOf", name);

  for (const [rule, least, most, call] of BOUNDS) {
    it(`keeps ${rule} within its bounds, and to governance`, async () => {
      for (const value of [least, most]) {
        await v.govern(...call(value));
        expect(BigInt((await v.rules.read("currentRules"))[rule])).to.equal(value);
      }
      for (const value of [least - 1n, most + 1n].filter((value) => value >= 0n)) {
        await expectRevert(v.govern(...call(value)), "RuleOutOfRange", [rule, value, least, most]);
      }
      await expectRevert(v.rules.send("bob", ...call(least)), "AccessControlUnauthorizedAccount");
    });
  }

  it("needs a real council, treasury and market, named by governance", async () => {
    for (const setter of ["setCouncil", "setSlashTreasury", "setMarket"]) {
      await expectRevert(v.rules.send("bob", setter, a), "AccessControlUnauthorizedAccount");
    }
    await expectRevert(v.govern("setCouncil", zeroAddress), "RuleNamesNobody", ["council"]);
    await expectRevert(v.govern("setSlashTreasury", zeroAddress), "RuleNamesNobody", ["treasury"]);
    await expectRevert(v.govern("setMarket", v.vlr.address), "MarketAlreadySet", [v.market.address]);
    await v.govern("setSlashTreasury", b);
    expect(await v.rules.read("treasury")).to.equal(b);

    const fresh = { address: await v.chain.deploy(ValidatorRules, [a, a, a]), abi: ValidatorRules.abi };
    await expectRevert(v.chain.send(a, { ...fresh, functionName: "setMarket", args: [b] }), "RuleNamesNobody");
  });

  it("starts with the documented trust scores, and ignores letter case", async () => {
    for (const { name, score } of TRUST_SCORES) expect(await scoreOf(name.toUpperCase())).to.equal(BigInt(score));
    await setScore("AZ", 1);
    await setScore("@[", 2);
    expect(await Promise.all(["az", "`[", "@{"].map(scoreOf))).to.deep.equal([1n, 0n, 0n]);
  });

  it("bounds a trust score and its name", async () => {
    await setScore("x".repeat(64), 10_000);
    await expectRevert(setScore("x", 10_001), "TrustScoreTooHigh");
    for (const name of ["", "x".repeat(65)]) await expectRevert(setScore(name, 1), "SourceNameSize");
    await expectRevert(v.on("TrustScores").send("bob", "setScore", "x", 1), "AccessControlUnauthorizedAccount");
  });

  it("judges a question by the rules and scores that it was asked under", async () => {
    await v.chain.warpBy(30 * DAY);
    await v.enlist("alice");
    await v.chain.warpBy(30 * DAY);
    const ref = await v.draft();
    const claimId = await v.propose(ref);
    await v.govern("setMinBond", e18(6000));
    await v.govern("setDisputeBond", e18(9000));
    await v.govern("setMinTurnout", 50n);
    await v.govern("setCouncilPeriod", BigInt(3 * DAY));
    await v.govern("setSlashRates", 2000n, 5000n, 7500n, 200n);
    await setScore("Nature Medicine", 0);
    await setScore("A blog", 9000);
    const later = await v.ask({ time: ref.question.time });
    await v.trade(ref, claimId, usdc(1));
    await v.warp(ref, 1);
    await v.adapter.send("keeper", "link", ref.id, claimId, ref.question);

    await expectRevert(v.attest(a, later, "YES"), "StakeBelowMinimum");
    await expectRevert(v.attest(a, ref, "YES", { source: "A blog" }), "SourceHasNoScore");
    await v.vote(ref, [a, b, c]);
    await v.attest(b, ref, "NO");
    await v.at(ref, CLOSE);
    await v.adapter.send(d, "dispute", ref.id);
    await v.adapter.send("council", "findFabrication", ref.id, c, "Fake");
    await v.at(ref, COUNCIL_END - 1);
    await v.adapter.send("council", "rule", ref.id, NO);
    await v.settle(a, b, c, "alice");
    expect(await Promise.all([a, b, c, "alice"].map(v.bondOf))).to.deep.equal([4750, 3562.5, 2375, 4975].map(e18));
    expect(await v.adapter.read("owed", d, v.vlr.address)).to.equal(e18(1000));
  });

  it("lets people bond, top up and withdraw at a running question's minimum once it is raised", async () => {
    const ref = await v.ask();
    await v.govern("setMinBond", e18(50_000));
    const later = await v.ask({ time: ref.question.time });
    await v.enlist("alice", e18(1200));
    await v.enlist(a, e18(1));
    await v.client(b).unstake(e18(3000));
    await v.warp(ref, 1);
    await v.vote(ref, ["alice", a, b]);
    await expectRevert(v.attest("alice", later, "YES"), "StakeBelowMinimum", [
      v.address("alice"),
      e18(1200),
      e18(50_000),
    ]);

    await v.warp(ref, CLOSE);
    await v.enlist("bob", e18(1000));
    await v.fund("bob", e18(1000));
    await v.adapter.send("bob", "dispute", ref.id);
    expect((await v.adapter.read("disputeOf", ref.id))[0]).to.equal(v.address("bob"));
  });

  describe("once the council is replaced", () => {
    let ref;
    beforeEach(async () => {
      ref = await v.ask();
      await v.govern("setCouncil", v.address("bob"));
    });

    it("refuses a new claim on a question that was asked before, also under a fallback", async () => {
      const source = [v.address("council"), stringToHex("replaced council", { size: 32 })];
      await expectRevert(v.propose(ref), "SourceNotListed", source);

      const { chainId, contracts } = v.world.network;
      const second = await v.draft({ time: ref.question.time, priors: [ref] });
      const terms = encodeFallback({ children: [ref, second], priors: [] });
      const root = refOf(chainId, contracts.FallbackAdapter.address, { ...ref.question, terms });
      await expectRevert(v.propose(root), "SourceNotListed", source);
    });

    it("takes a claim on a new question, whatever other rule changes, and on the old if its council returns", async () => {
      const [asked, fresh] = [await v.ask(), await v.draft()];
      await v.govern("setMinTurnout", 4n);
      for (const one of [asked, fresh]) {
        await v.propose(one);
        expect((await v.tally.read("rulesOf", one.id)).council).to.equal(v.address("bob"));
      }
      await v.govern("setCouncil", v.address("council"));
      expect((await v.market.read("activityOf", await v.propose(ref)))[1]).to.equal(ref.id);
    });
  });

  it("lets nobody, not even governance, move bonds or votes past the adapter", async () => {
    const admin = await asAdmin(v.world);
    for (const [contract, ...call] of [
      [v.fees, "renewShare", a, 1n, 1],
      [v.fees, "limitShare", a, 0n],
      [v.stakes, "addMarket", 1, 1, 1],
      [v.stakes, "addMarketFor", 1, 1, 1, 1n],
      [v.stakes, "lock", a, 1],
      [v.stakes, "refresh", a, 1],
      [v.stakes, "recordVote", a, true, 1n, 1],
      [v.stakes, "slash", a, zeroHash, 0, 1n],
      [v.tally, "create", zeroHash, 1],
      [v.tally, "open", zeroHash],
      [v.tally, "cast", zeroHash, a, 1, "FDA"],
      [v.tally, "addVolume", zeroHash, 1n],
      [v.tally, "dispute", zeroHash, a],
      [v.tally, "rule", zeroHash, 1],
      [v.tally, "punishConflict", zeroHash, a],
      [v.tally, "punishFabrication", zeroHash, a],
    ]) {
      await expectRevert(contract.send(admin, ...call), "NotController");
    }
    for (const contract of [v.fees, v.stakes, v.tally]) {
      await expectRevert(contract.send(admin, "setController", admin), "ControllerAlreadySet");
      await expectRevert(contract.send("bob", "setController", a), "NotRulesAdmin");
    }
  });
});
