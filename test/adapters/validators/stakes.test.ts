import { expect } from "chai";
import { encodeFunctionData, maxUint256, zeroAddress } from "viem";
import { DAY } from "../../../core/question.js";
import { MeddlingVlr } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18 } from "../../support/world.js";
import { BOND, CLOSE, COUNCIL_END, FINAL, handle, NO, useBench } from "./support.js";

describe("validators: stakes", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  const unstake = (who, amount = maxUint256, to = v.address(who)) => v.stakes.send(who, "unstake", amount, to);
  const vlrOf = (who) => balanceOf(v.world, who, v.vlr.address);

  it("takes a bond of 1,000 VLR at least", async () => {
    await v.fund("alice", e18(1001));
    await expectRevert(v.stakes.send("alice", "stake", e18(1000) - 1n), "StakeBelowMinimum");
    await v.stakes.send("alice", "stake", e18(1000));
    await v.stakes.send("alice", "stake", e18(1));
    expect([await v.bondOf("alice"), await vlrOf("alice")]).to.deep.equal([e18(1001), 0n]);
  });

  it("gives back all of a bond, or a part that leaves the minimum", async () => {
    await expectRevert(unstake(a, 0n), "UnstakeOutOfRange");
    await expectRevert(unstake(a, BOND + 1n), "UnstakeOutOfRange", [BOND + 1n, BOND]);
    await expectRevert(unstake(a, e18(4000) + 1n), "StakeBelowMinimum");
    await expectRevert(unstake(a, BOND, zeroAddress), "UnusableRecipient");
    await unstake(a, e18(4000), v.address("bob"));
    await v.govern("setMinBond", e18(2000));
    await unstake(a, e18(1000));
    expect([await vlrOf("bob"), await vlrOf(a), await v.bondOf(a)]).to.deep.equal([e18(4000), e18(1000), 0n]);
  });

  it("locks a bond until 7 days after its vote is decided", async () => {
    const ref = await v.open();
    await v.vote(ref, [a, b, c]);
    await v.at(ref, FINAL - 1);
    await expectRevert(unstake(a, 1n), "VotesStillOpen", [a, 1n]);
    await v.at(ref, FINAL + 7 * DAY - 1);
    await expectRevert(unstake(a, 1n), "StakeLocked");
    await v.at(ref, FINAL + 7 * DAY);
    await unstake(a);
    expect(await vlrOf(a)).to.equal(BOND);
  });

  it("keeps the later of two locks, whichever vote is settled last", async () => {
    const [early, late] = [await v.ask(), await v.open()];
    await v.vote(early, [a, b, c]);
    await v.vote(late, [a]);
    await v.at(late, COUNCIL_END + 7 * DAY - 1);
    await expectRevert(unstake(a), "StakeLocked");
  });

  it("frees a bond from a question that nobody resolves or rules on", async () => {
    const ref = await v.open();
    await v.vote(ref, [a]);
    await v.at(ref, COUNCIL_END + 7 * DAY);
    await unstake(a);
    expect([await vlrOf(a), await v.outcome(ref)]).to.deep.equal([BOND, "pending"]);
  });

  describe("after a wrong vote that nobody has resolved or settled", () => {
    beforeEach(async () => {
      const ref = await v.open();
      await v.vote(ref, [b, c, d], [a]);
      await v.warp(ref, FINAL + 7 * DAY);
    });

    it("takes 5% on the way out", async () => {
      await expectRevert(unstake(a, BOND), "UnstakeOutOfRange");
      await unstake(a);
      expect(await vlrOf(a)).to.equal(e18(4750));
    });

    it("takes 5% before a top-up, not of it", async () => {
      await v.enlist(a, e18(1000));
      expect(await v.bondOf(a)).to.equal(e18(5750));
    });

    it("takes 5% once, from the wrong side only, for the treasury", async () => {
      await v.settle(a, a, b);
      const before = await vlrOf("treasury");
      for (let i = 0; i < 2; i++) await v.stakes.send("bob", "sweep");
      expect([await v.bondOf(a), await v.bondOf(b)]).to.deep.equal([e18(4750), BOND]);
      expect((await vlrOf("treasury")) - before).to.equal(e18(250));
    });
  });

  describe("with a token that meddles", () => {
    let token;
    beforeEach(async () => {
      // Both keep balances and allowances in OpenZeppelin's first slots.
      await v.chain.node.setCode({ address: v.vlr.address, bytecode: MeddlingVlr.deployedBytecode });
      for (const index of [5, 6, 7]) {
        await v.chain.node.setStorageAt({ address: v.vlr.address, index, value: `0x${"00".repeat(32)}` });
      }
      token = handle(v.world, v.vlr.address, MeddlingVlr.abi);
      await v.fund("alice", BOND);
    });

    const reenter = ({ address, abi }, functionName, ...args) =>
      token.send("bob", "meddle", 0n, address, encodeFunctionData({ abi, functionName, args }));

    it("refuses a bond that arrives short", async () => {
      await token.send("bob", "meddle", 1n, zeroAddress, "0x");
      await expectRevert(v.stakes.send("alice", "stake", BOND), "BondArrivedShort", [BOND, BOND - 1n]);
      await expectRevert(v.disputed(), "BondArrivedShort");
    });

    it("cannot be re-entered", async () => {
      const ref = await v.open();
      await v.vote(ref, [a, b, c]);
      await v.warp(ref, CLOSE);
      for (const call of [["sweep"], ["stake", BOND], ["unstake", BOND, a]]) {
        await reenter(v.stakes, ...call);
        await expectRevert(v.stakes.send("alice", "stake", BOND), "ReentrancyGuardReentrantCall");
        await expectRevert(unstake(d), "ReentrancyGuardReentrantCall");
      }
      for (const call of [
        ["withdraw", token.address, a],
        ["dispute", ref.id],
      ]) {
        await reenter(v.adapter, ...call);
        await expectRevert(v.adapter.send(d, "dispute", ref.id), "ReentrancyGuardReentrantCall");
      }

      await reenter(v.adapter, "resolve", ref.question, "0x");
      await v.adapter.send(d, "dispute", ref.id);
      await v.adapter.send("council", "rule", ref.id, NO);
      expect(await v.outcome(ref)).to.equal("no");
    });
  });
});
