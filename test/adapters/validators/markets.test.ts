import { expect } from "chai";
import { encodeFallback, encodeQuorum } from "../../../adapters/composite/terms.js";
import { DAY, HOUR, refOf } from "../../../core/question.js";
import { dueLinks } from "../../../adapters/validators/links.js";
import { ValidatorRules, ValidatorsAdapter, ValidatorStakes, ValidatorTally } from "../../../generated/artifacts.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { expectRevert } from "../../support/reverts.js";
import { contextOf, e18, usdc } from "../../support/world.js";
import {
  AMBIGUOUS,
  CLOSE,
  COUNCIL_END,
  ESCALATED,
  FINAL,
  handle,
  NO,
  PENDING,
  UNANSWERED,
  useBench,
} from "./support.js";

describe("validators: markets and reputation", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  const link = (ref, claimId, { question } = ref) => v.adapter.send("keeper", "link", ref.id, claimId, question);
  const volumeOf = async (ref) => (await v.tally.read("pollOf", ref.id)).volume;
  const reputationOf = async (who) => (await v.client().standing(who)).reputation;
  const linksDue = async (ref) => dueLinks(await contextOf(v.world), ref);

  async function play(volume, yes, no = []) {
    const ref = await v.openMarket(usdc(volume));
    await v.vote(ref, yes, no);
    await v.warp(ref, FINAL);
  }

  describe("reputation", () => {
    it("is the documented formula once 100,000 USDC has been voted on", async () => {
      await play(150_000, [a, b, c, d]);
      await play(50_000, [b, c, d], [a]);
      expect([await reputationOf(a), await reputationOf(b)]).to.deep.equal([e18(0.75), e18(1)]);
    });

    it("starts at 0.1, and moves only as far as the volume justifies", async () => {
      expect(await reputationOf(a)).to.equal(e18(0.1));
      await play(10_000, [a, b, c], [d]);
      expect([await reputationOf(a), await reputationOf(d)]).to.deep.equal([e18(0.19), e18(0.09)]);
    });

    it("counts a loss that nobody settled before it weighs the next vote", async () => {
      await play(100_000, [a, b, c, d]);
      await play(100_000, [b, c, d], [a]);
      const receipt = await v.attest(a, await v.open(), "YES");
      expect(v.adapter.events(receipt, "Attested")[0].weight).to.equal(e18(0.475));
    });

    it("proposes nothing when no voter has any", async () => {
      const ref = await v.disputed(await v.openMarket(usdc(100_000)));
      await v.client("council").council.rule(ref.id, "no");
      const next = await v.open();
      await v.vote(next, [a, b, c]);
      await v.warp(next, CLOSE);
      expect((await v.tally.read("standingOf", next.id)).slice(0, 2)).to.deep.equal([ESCALATED, PENDING]);
    });

    it("is not moved by a question with no market, though a wrong vote is slashed", async () => {
      const ref = await v.open();
      await v.vote(ref, [a, b, c], [d]);
      await v.warp(ref, FINAL);
      await v.settle(a, d);
      expect([await reputationOf(a), await reputationOf(d)]).to.deep.equal([e18(0.1), e18(0.1)]);
      expect(await v.bondOf(d)).to.equal(e18(4750));
    });

    it("is not moved by a market that ends with no yes or no", async () => {
      const ref = await v.disputed(await v.openMarket(usdc(100_000)));
      await v.adapter.send("council", "rule", ref.id, AMBIGUOUS);
      expect(await reputationOf(a)).to.equal(e18(0.1));
    });
  });

  describe("with no vote", () => {
    for (const linked of [true, false]) {
      describe(`a traded claim that ${linked ? "is" : "nobody has"} linked`, () => {
        let ref;
        beforeEach(async () => {
          ref = await v.openMarket(usdc(50), { link: linked });
          expect(await v.resolveAt(ref, CLOSE)).to.equal("pending");
        });

        it("is decided by the council, up to its last second", async () => {
          await v.at(ref, COUNCIL_END - 1);
          await v.adapter.send("council", "rule", ref.id, NO);
          await v.warp(ref, COUNCIL_END + DAY);
          expect([await v.outcome(ref), (await v.tally.read("standingOf", ref.id))[1]]).to.deep.equal(["no", NO]);
        });

        it("is unanswered only once the council has been silent", async () => {
          expect(await v.resolveAt(ref, COUNCIL_END - 1)).to.equal("pending");
          expect(await v.resolveAt(ref, COUNCIL_END)).to.equal("unanswered");
        });
      });
    }

    it("a claim that nobody traded is unanswered at once, whatever else ends at its time", async () => {
      const quiet = await v.draft();
      const busy = await v.draft({ time: quiet.question.time });
      await v.propose(quiet);
      await v.trade(busy, await v.propose(busy), usdc(10));
      expect(await v.resolveAt(quiet, CLOSE)).to.equal("unanswered");
      expect(await v.resolveAt(busy, CLOSE + 1)).to.equal("pending");
    });

    for (const declines of [true, false]) {
      it(`a traded fallback goes on to UMA once the council ${declines ? "declines" : "has been silent"}`, async () => {
        const oracle = createOracleClient(v.options("proposer"));
        const input = {
          time: (await v.chain.now()) + 3 * DAY,
          text: { title: "So?", description: "YES if so." },
          resolution: [{ backend: "validators" }, { backend: "uma-v3", window: "3d" }],
        };
        const { ref: root } = await prepareQuestion(await contextOf(v.world), input, a);
        await v.trade(root, await v.propose(root), usdc(10));
        await v.warp(root, HOUR);
        await oracle.resolve(root.id);
        await v.warp(root, CLOSE);
        const [ours] = (await oracle.resolve(root.id)).children;
        expect(ours).to.include({ stage: "disputed", outcome: "pending" });

        if (declines) await v.adapter.send("council", "rule", ours.id, UNANSWERED);
        else await v.warp(root, COUNCIL_END);
        await oracle.resolve(root.id);
        await oracle.propose(root.id, "yes");
        await v.chain.warpBy(3 * HOUR);
        expect((await oracle.resolve(root.id)).outcome).to.equal("yes");
      });
    }
  });

  describe("linking", () => {
    it("adds each traded claim once, from the question's time until it is decided", async () => {
      const ref = await v.draft();
      const claims = [await v.propose(ref), await v.propose(ref, "alice"), await v.propose(ref, "bob")];
      for (const [i, claimId] of claims.entries()) await v.trade(ref, claimId, usdc(100 + i));
      await v.at(ref, 0);
      await expectRevert(link(ref, claims[0]), "EvidenceWindowNotOpen");
      await v.warp(ref, 1);
      await link(ref, claims[0]);
      await expectRevert(link(ref, claims[0]), "ClaimAlreadyLinked", [claims[0], ref.id]);
      expect((await linksDue(ref)).map(({ args }) => args[1])).to.deep.equal([claims[2], claims[1]]);

      await v.vote(ref, [a, b, c]);
      await v.at(ref, FINAL - 1);
      await link(ref, claims[1]);
      await v.at(ref, FINAL);
      await expectRevert(link(ref, claims[2]), "PollDecided", [ref.id]);
      expect(await volumeOf(ref)).to.equal(usdc(201));
    });

    it("refuses a claim that was rejected, never traded, or is unknown", async () => {
      const ref = await v.draft();
      const [rejected, quiet] = [await v.propose(ref), await v.propose(ref, "alice")];
      await v.market.send("curator", "rejectClaim", rejected, "Spam");
      await v.warp(ref, 1);
      for (const claimId of [rejected, quiet, ref.id]) await expectRevert(link(ref, claimId), "ClaimNeverTraded");
      expect(await linksDue(ref)).to.be.empty;
    });

    it("refuses another question's claim", async () => {
      const free = await v.ask({ time: (await v.chain.now()) + 2 * DAY });
      const traded = await v.openMarket(usdc(100), { link: false });
      await expectRevert(link(free, traded.claimId), "ClaimAsksOtherQuestion", [traded.claimId, free.id]);
      await expectRevert(link(free, traded.claimId, traded), "ClaimAsksOtherQuestion");
    });

    it("finds the question under a fallback inside a quorum, and no stranger there", async () => {
      const { chainId, contracts } = v.world.network;
      const [context, ours] = [await contextOf(v.world), await v.draft()];
      const { time } = ours.question;
      const price = async (feed) => {
        const resolution = { backend: "chainlink", feed, condition: "> 1" };
        return (await prepareQuestion(context, { time, resolution }, a)).ref;
      };
      const wrap = (name, terms) => refOf(chainId, contracts[name].address, { ...ours.question, terms });
      const inner = wrap("FallbackAdapter", encodeFallback({ children: [ours, await price("ETH/USD")], priors: [] }));
      const children = [await price("BTC/USD"), inner];
      const root = wrap("QuorumAdapter", encodeQuorum({ children, priors: [], quorum: 2 }));
      const [claimId, stranger] = [await v.propose(root), await v.ask({ time })];
      await v.trade(root, claimId, usdc(700));
      await v.warp(root, 1);

      await expectRevert(link(stranger, claimId, root), "ClaimAsksOtherQuestion");
      expect(await linksDue(stranger)).to.be.empty;
      await v.chain.send("keeper", (await linksDue(ours))[0]);
      expect(await volumeOf(ours)).to.equal(usdc(700));
    });

    it("says so on a deployment with no market", async () => {
      const rules = await v.chain.deploy(ValidatorRules, [a, a, a]);
      const stakes = await v.chain.deploy(ValidatorStakes, [rules, v.vlr.address, v.fees.address, 1n]);
      const tally = await v.chain.deploy(ValidatorTally, [stakes, v.on("TrustScores").address]);
      const adapter = handle(v.world, await v.chain.deploy(ValidatorsAdapter, [tally]), ValidatorsAdapter.abi);
      const { id, question } = await v.draft();
      await expectRevert(adapter.send("keeper", "link", id, id, question), "NoMarketSet");
    });
  });
});
