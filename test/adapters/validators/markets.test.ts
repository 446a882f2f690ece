import { expect } from "chai";
import { encodeFallback, encodeQuorum } from "../../../adapters/composite/terms.js";
import { DAY, refOf } from "../../../core/question.js";
import { dueLinks } from "../../../adapters/validators/links.js";
import { ValidatorRules, ValidatorsAdapter, ValidatorStakes, ValidatorTally } from "../../../generated/artifacts.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { expectRevert } from "../../support/reverts.js";
import { contextOf, e18, usdc } from "../../support/world.js";
import { AMBIGUOUS, CLOSE, ESCALATED, FINAL, handle, PENDING, useBench } from "./support.js";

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
