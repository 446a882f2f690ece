import { expect } from "chai";
import { DAY, MIN_WINDOW } from "../../../core/question.js";
import { expectRevert } from "../../support/reverts.js";
import { useWorld } from "../../support/world.js";
import { BACKENDS, REWARD, Uma } from "./support.js";

for (const backend of BACKENDS) {
  describe(`${backend}: waiting its turn`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);
    const elder = new Uma(world, "uma-v3");

    /** The prior's deadline comes after this question's own. */
    async function queued() {
      const prior = await elder.ask({}, { window: 20 * DAY });
      return { prior, q: await uma.open({ priors: [{ adapter: elder.address, id: prior.id }] }) };
    }
    const fail = async (prior) => {
      await world.chain.warpTo(prior.question.deadline);
      expect(await prior.resolve()).to.equal("unanswered");
    };

    it("takes no proposal, publishes nothing and cannot be closed while a prior is pending", async () => {
      const { prior, q } = await queued();
      await expectRevert(q.proposeRaw("yes"), "OutOfTurn", [q.id, 0]);
      if (backend === "uma-v2") await expectRevert(uma.send("bob", "publish", [q.question]), "OutOfTurn");
      expect(await q.resolve()).to.equal("pending");
      await world.chain.warpTo(q.question.deadline + DAY);
      expect(await q.resolve()).to.equal("pending");
      expect((await q.state()).attempts).to.be.empty;
      expect(await q.progress()).to.deep.include({ stage: "queued", steps: [], watch: [prior.id] });
    });

    it("closes and frees its reward once a prior answers", async () => {
      const { prior, q } = await queued();
      await prior.propose("no", "alice");
      await prior.expire();
      await expectRevert(q.proposeRaw("yes"), "OutOfTurn", [q.id, 2]);
      expect(await q.work()).to.deep.equal(["close"]);
      expect([await q.outcome(), await uma.owed("creator")]).to.deep.equal(["unanswered", REWARD]);
    });

    it("stays open 72 hours from when its turn is first seen, however late that is", async () => {
      const { prior, q } = await queued();
      await fail(prior);
      await world.chain.warpBy(10 * DAY);
      expect((await q.progress()).steps.map(({ action }) => action)).to.deep.equal(["record"]);
      expect(await q.resolve()).to.equal("pending");
      const openUntil = (await world.chain.now()) + MIN_WINDOW;
      await world.chain.nextBlockAt(openUntil - 1);
      expect(await q.resolve()).to.equal("pending");
      expect(await q.events("TurnBegan")).to.deep.equal([{ id: q.id, openUntil }]);
      await world.chain.nextBlockAt(openUntil);
      expect(await q.resolve()).to.equal("unanswered");
    });

    it("takes a proposal as soon as every prior has failed", async () => {
      const { prior, q } = await queued();
      await fail(prior);
      await q.propose("yes");
      expect(await q.expire()).to.equal("yes");
    });

    it("still ends if UMA refuses new requests by the time its turn comes", async () => {
      const { prior, q } = await queued();
      await fail(prior);
      await uma.delistOwnIdentifier();
      expect(await q.work()).to.deep.equal(["record"]);
      await world.chain.warpBy(MIN_WINDOW);
      expect(await q.work()).to.deep.equal(["close"]);
    });
  });
}
