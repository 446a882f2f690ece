import { expect } from "chai";
import { maxUint96, zeroAddress } from "viem";
import { StandInToken } from "../../../generated/artifacts.js";
import { expectRevert } from "../../support/reverts.js";
import { useWorld } from "../../support/world.js";
import { REWARD, Uma } from "./support.js";

describe("bonded rewards", () => {
  const world = useWorld();
  const uma = new Uma(world, "uma-v3");
  const close = async (q) => {
    await world.chain.warpTo(q.question.deadline);
    expect(await q.resolve()).to.equal("unanswered");
  };

  it("pays all sponsors' rewards for the answer, and refunds none of them", async () => {
    const q = await uma.open();
    await q.sponsor("alice", 3n);
    await q.propose("yes");
    await q.sponsor("bob", 4n);
    expect((await q.progress()).stakes.reward).to.equal(REWARD + 7n);
    await q.expire();
    await expectRevert(uma.send("alice", "refund", [q.question, [1n]]), "RewardNotHeld", [q.id, 1n]);
    expect(await uma.gains("proposer", "alice", "bob")).to.deep.equal([REWARD + 7n, -3n, -4n]);
  });

  it("lets no crowd of small sponsors block the answer or another's refund", async () => {
    const q = await uma.draft();
    for (let i = 0; i < 22; i++) await q.sponsor("bob", 1n);
    await q.sponsor("creator");
    await expectRevert(uma.send("bob", "refund", [q.question, [0n]]), "RewardsStillOffered", [q.id]);
    await close(q);
    expect([await uma.owed("bob"), await uma.owed("creator")]).to.deep.equal([4n, 0n]);

    await uma.send("alice", "refund", [q.question, [22n]]);
    expect(await uma.owed("creator")).to.equal(REWARD);
    for (const index of [0n, 3n, 22n])
      await expectRevert(uma.send("bob", "refund", [q.question, [index]]), "NothingToRefund", [q.id, index]);
    await expectRevert(uma.send("bob", "refund", [q.question, [4n, 4n]]), "NothingToRefund");
    await expectRevert(uma.send("bob", "refund", [q.question, [23n]]), "RewardNotHeld");
    expect(await q.work()).to.deep.equal(["release", "release"]);
    expect(await uma.gains("bob", "creator")).to.deep.equal([0n, 0n]);
  });

  it("refunds each of two questions with the same sponsor and reward, once", async () => {
    const [first, second] = [await uma.open(), await uma.open()];
    await close(first);
    await expectRevert(uma.send("bob", "refund", [first.question, [0n]]), "RewardNotHeld");
    expect(await uma.owed("creator")).to.equal(REWARD);
    await close(second);
    expect(await uma.gains("creator")).to.deep.equal([0n]);
  });

  it("refuses a reward that nobody could get back, that overflows, or that comes too late", async () => {
    const q = await uma.open();
    for (const to of [zeroAddress, uma.address])
      await expectRevert(q.sponsor("bob", 1n, to), "UnusableRecipient", [to]);
    const room = maxUint96 - REWARD;
    await uma.run("bob", {
      address: q.terms.token,
      abi: StandInToken.abi,
      functionName: "mint",
      args: [world.chain.accounts.bob, room],
    });
    await expectRevert(q.sponsor("bob", room + 1n), "RewardTooLarge", [room + 1n, room]);
    await q.sponsor("bob", room);
    await close(q);
    await expectRevert(q.sponsor("bob"), "AlreadyFinal");
    expect(await uma.owed("bob")).to.equal(room);
  });

  it("only asks when the reward is zero", async () => {
    const q = await uma.draft();
    await q.sponsor("bob", 0n, zeroAddress);
    expect(await uma.read("askedAt", q.id)).not.to.equal(0n);
    expect((await q.state()).ledger.sponsors).to.equal(0);
  });

  it("lets a blacklisted sponsor withdraw to another account, once, and to no black hole", async () => {
    const q = await uma.open();
    await uma.blacklist("creator");
    await close(q);
    const withdraw = (to) => uma.send("creator", "withdraw", [q.terms.token, to]);
    await expectRevert(withdraw(uma.address), "UnusableRecipient");
    await withdraw(world.chain.accounts.alice);
    expect((await withdraw(world.chain.accounts.alice)).logs).to.be.empty;
    expect(await uma.gains("alice")).to.deep.equal([REWARD]);
  });
});
