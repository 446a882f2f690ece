import { expect } from "chai";
import { DAY, HOUR } from "../../../core/question.js";
import { balanceOf } from "../../support/world.js";
import { clientFor } from "../market/support.js";
import { price, TEXT, useHardhatStage } from "./support.js";

describe("keeper: rejected claims", () => {
  const stage = useHardhatStage();
  const rewarded = (backend) => ({ backend, reward: "25 USDC" });
  const propose = (resolution, more = {}, who = "creator") =>
    clientFor(stage, who, { onWarning() {} }).proposeClaim({ ...TEXT, endsAt: stage.time, resolution, ...more });
  const reject = ({ id }) => clientFor(stage, "curator").rejectClaim(id);

  async function actionsOver(...waits) {
    const keeper = stage.keeper();
    await stage.chain.warpTo(stage.time);
    for (const wait of waits) {
      await stage.chain.warpBy(wait);
      for (let i = 0; i < 2; i++) await keeper.round();
    }
    return keeper.heard("sent").map(({ action }) => action);
  }

  for (const [name, resolution, more] of [
    ["uma-skinny", rewarded("uma-skinny")],
    ["a list that falls back to uma-v2", [price(">= 3000"), rewarded("uma-v2")]],
    ["an early question", rewarded("uma-v2"), { early: true }],
  ]) {
    it(`returns the reward on ${name}, which it never publishes`, async () => {
      const before = await balanceOf(stage, "creator");
      await reject(await propose(resolution, more));
      expect(await actionsOver(HOUR, 4 * DAY, 40 * DAY, 40 * DAY)).not.to.include("publish");
      await stage.client().withdraw();
      expect(await balanceOf(stage, "creator")).to.equal(before);
    });
  }

  it("publishes a question that another claim rests on", async () => {
    await reject(await propose(rewarded("uma-v2")));
    await propose({ backend: "uma-v2" }, {}, "bob");
    expect(await actionsOver(HOUR)).to.deep.equal(["publish"]);
  });

  it("publishes a question that was asked before the rejected claim", async () => {
    const { id } = await stage.ask(rewarded("uma-v2"), { liquidity: 100_000_000n });
    const claim = await propose({ backend: "uma-v2" }, {}, "bob");
    expect(claim.questionId).to.equal(id);
    await reject(claim);
    expect(await actionsOver(HOUR)).to.deep.equal(["publish"]);
  });
});
