import { expect } from "chai";
import { createKeeper, createOracleClient, ValoraClient } from "valora-oracles";
import { connectionAs, Outside } from "../../sandbox/outside.js";
import { balanceOf, e18, usdc } from "../support/world.js";
import { RELEASES } from "./releases.js";
import { useReleaseWorld } from "./world.js";

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const TEXT = { title: "ETH is at 3000 USD or more", description: "YES if Reuters says so.", sources: ["Reuters"] };
const price = (backend, feed = "ETH/USD") => ({ backend, feed, condition: ">= 3000 USD" });

for (const version of RELEASES) {
  // Either takes the same market to its end: the SDK's `resolve`, or a keeper.
  for (const settler of ["SDK", "keeper"]) {
    describe(`Today's ${settler}, on the contracts of ${version},`, () => {
      const world = useReleaseWorld(version);
      const oracle = (who) => createOracleClient(connectionAs(world, who));
      const valora = (who) => new ValoraClient({ ...connectionAs(world, who), onWarning() {} });
      let outside, keeper, claim;
      beforeEach(() => {
        [outside, keeper] = [new Outside(world), createKeeper(connectionAs(world, "keeper"))];
      });

      async function settleAfter(seconds) {
        await world.chain.warpBy(seconds);
        if (settler === "SDK") await oracle("keeper").resolve(claim.questionId);
        else expect((await keeper.round()).held).to.deep.equal([]);
      }

      /** Alice buys YES and Bob NO. Each of `feeds` shows 3100 at the end time, which has then just passed. */
      async function trade(resolution, { feeds = [], quorum = undefined } = {}) {
        const endsAt = (await world.chain.now()) + 4 * DAY;
        claim = await valora("creator").proposeClaim({ ...TEXT, endsAt, resolution, quorum });
        await world.chain.warpTo(claim.opensAt);
        await valora("alice").buyShares({ claimId: claim.id, side: "YES", amount: usdc(10) });
        await valora("bob").buyShares({ claimId: claim.id, side: "NO", amount: usdc(10) });
        await world.chain.warpTo(endsAt - 10 * MINUTE);
        for (const backend of feeds) await outside.publish(backend, "ETH/USD", e18(3100));
        // NEST counts a quote once it is some blocks old.
        await world.chain.node.mine({ blocks: 30, interval: 1 });
        await world.chain.warpTo(endsAt);
        await settleAfter(1);
        await settleAfter(10 * MINUTE);
      }

      async function expectPaid(side) {
        expect(await valora("alice").getClaim(claim.id)).to.include({
          status: "resolved",
          outcome: side.toLowerCase(),
        });
        const winner = side === "YES" ? "alice" : "bob";
        const { shares } = await valora(winner).getPosition(claim.id);
        const before = await balanceOf(world, winner);
        await valora(winner).redeemShares(claim.id, side);
        expect(shares[side] > usdc(10)).to.be.true;
        expect((await balanceOf(world, winner)) - before).to.equal(shares[side]);
      }

      for (const backend of ["chainlink", "nest", "pricehub"]) {
        it(`settles a market through ${backend}`, async () => {
          await trade(price(backend), { feeds: [backend] });
          await expectPaid("YES");
        });
      }

      for (const backend of ["uma-v2", "uma-v3", "uma-skinny"]) {
        it(`settles a market through ${backend}, and pays the proposer`, async () => {
          await trade({ backend, reward: "5 USDC" });
          await oracle("proposer").propose(claim.questionId, "no");
          await settleAfter(2 * HOUR);
          await expectPaid("NO");
          await oracle("proposer").withdraw();
          expect(await balanceOf(world, "proposer")).to.equal(usdc(1_000_005));
        });

        it(`follows a dispute on ${backend} to the true answer, and pays the disputer`, async () => {
          await trade({ backend, reopenOnDispute: false });
          await oracle("proposer").propose(claim.questionId, "no");
          await oracle("disputer").dispute(claim.questionId);
          await settleAfter(3 * HOUR);
          expect(await oracle("bob").status(claim.questionId)).to.include({ stage: "disputed" });
          await outside.vote(claim.questionId, "yes");
          await settleAfter(2 * DAY);
          // On OOv3 the vote only strikes the assertion down.
          if (backend === "uma-v3") {
            await oracle("proposer").propose(claim.questionId, "yes");
            await settleAfter(2 * HOUR);
          }
          await expectPaid("YES");
          expect((await balanceOf(world, "disputer")) > usdc(1e6)).to.be.true;
        });
      }

      for (const disputed of [false, true]) {
        it(`settles a market through the validators${disputed ? ", whom the council overrules" : ""}`, async () => {
          await trade({ backend: "validators" });
          await outside.propose(claim.questionId, "no");
          const { wakeAt, now } = await oracle("bob").status(claim.questionId);
          await settleAfter(wakeAt - now);
          if (disputed) {
            await outside.dispute(claim.questionId);
            await outside.vote(claim.questionId, "yes");
          }
          await settleAfter(7 * DAY);
          await expectPaid(disputed ? "YES" : "NO");
        });
      }

      it("falls back from a stale feed to UMA", async () => {
        await trade([price("chainlink"), { backend: "uma-v2" }]);
        await oracle("proposer").propose(claim.questionId, "no");
        await settleAfter(2 * HOUR);
        await expectPaid("NO");
      });

      it("settles a quorum on its feeds, and gives back the reward of the source that it did not need", async () => {
        const resolution = [{ backend: "uma-v2", reward: "5 USDC" }, price("chainlink"), price("pricehub")];
        await trade(resolution, { feeds: ["chainlink", "pricehub"], quorum: 2 });
        await expectPaid("YES");
        await settleAfter(30 * DAY);
        expect((await oracle("creator").withdraw()).map(({ amount }) => amount)).to.deep.equal([usdc(5)]);
      });
    });
  }
}
