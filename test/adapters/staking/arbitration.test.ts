import { expect } from "chai";
import { encodeFunctionData, erc20Abi, hexToString } from "viem";
import { umaV2 } from "../../../adapters/uma/index.js";
import { formatTime } from "../../../core/format.js";
import { DAY, MIN_WINDOW, OUTCOMES, refOf } from "../../../core/question.js";
import { iOracleAdapterAbi, umaV2AdapterAbi } from "../../../generated/abis.js";
import { Outside } from "../../../sandbox/outside.js";
import { termsOf } from "../uma/support.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18, usdc, useWorld } from "../../support/world.js";
import { AMBIGUOUS, asked, BURN, deployArbitrator, FAULTS, gains, NO, oracleOf, YES } from "./support.js";

describe("staking: the arbitrator", () => {
  const world = useWorld();

  async function challenged(changes = {}, settings = {}, [first, second] = [YES, NO]) {
    const q = await asked(world, changes, settings);
    await q.propose("proposer", first);
    await q.stake("disputer", 1, second);
    return q;
  }

  async function wayward(fault = FAULTS.none, changes = {}) {
    const arbitrator = await deployArbitrator(world);
    await arbitrator.fail(fault);
    const q = await challenged({ arbitrator: arbitrator.address, ...changes });
    const rule = async (outcome, value, refunds = false) =>
      arbitrator.send("rule", (await q.state()).attempt!.id, OUTCOMES.indexOf(outcome), value, refunds);
    return { arbitrator, q, rule };
  }

  async function expectAllBack(q) {
    expect(await q.finish()).to.equal("unanswered");
    expect(await gains(world, "proposer", "disputer", "creator")).to.deep.equal([0n, 0n, 0n]);
    expect(await q.held()).to.equal(0n);
  }

  it("pays whoever answers there from the losing stake", async () => {
    const q = await challenged();
    await expectRevert(q.stake("bob", 2, YES), "WithArbitrator");
    const { attempt, stakes } = await oracleOf(world).resolve(q.id);
    expect(stakes!.reward).to.equal(usdc(50));
    await oracleOf(world, "alice").propose(attempt!.id, "no");
    expect(await q.finish()).to.equal("no");
    const expected = [50, 355, -500, -5].map(usdc);
    expect(await gains(world, "alice", "disputer", "proposer", "creator")).to.deep.equal(expected);
    expect([await balanceOf(world, BURN), await q.held()]).to.deep.equal([usdc(100), 0n]);
  });

  it("tells its voters the original moment, however late the challenge", async () => {
    const q = await asked(world);
    await world.chain.warpBy(9 * DAY);
    await q.propose("proposer", YES);
    await oracleOf(world, "disputer").dispute(q.id);
    const { attempt, now } = await oracleOf(world).status(q.id);
    const read = { address: attempt!.adapter, abi: umaV2AdapterAbi, functionName: "ancillaryDataOf" } as const;
    const data = await world.chain.client.readContract({ ...read, args: [attempt!.question, 0n, 0n] });
    expect(hexToString(data)).to.include(`asOf:"${formatTime(q.question.time)}"`);
    expect(attempt!.question.deadline).to.equal(now + MIN_WINDOW);
  });

  it("takes no question that was asked beforehand, even by someone who foresaw it", async () => {
    const q = await challenged();
    const { chain, network } = world;
    const at = (await chain.now()) + 100;
    const rewind = await chain.snapshot();
    await chain.nextBlockAt(at);
    await q.resolve();
    const foreseen = (await q.state()).attempt!;
    await rewind();

    await chain.node.setAutomine(false);
    try {
      await chain.nextBlockAt(at);
      const ask = { address: foreseen.adapter, abi: iOracleAdapterAbi, functionName: "ask", args: [foreseen.question] };
      const resolve = { ...q.contract, functionName: "resolve", args: [q.question, "0x"] };
      for (const call of [ask, resolve]) await chain.wallet("bob").writeContract({ ...call, gas: 4_000_000n } as never);
      await chain.provider.request({ method: "evm_mine", params: [] });
    } finally {
      await chain.node.setAutomine(true);
    }
    const plain = refOf(network.chainId, foreseen.adapter, { ...q.question, terms: q.terms.arbitratorTerms });
    expect((await q.state()).attempt!.id).not.to.be.oneOf([foreseen.id, plain.id]);
  });

  it("gives every stake back, with the arbitrator's reward, if nobody answers there", async () => {
    await expectAllBack(await challenged());
  });

  it("shares a reward that comes back from a vote which the disputer won", async () => {
    const q = await challenged();
    await q.resolve();
    await oracleOf(world, "alice").propose(q.id, "yes");
    await oracleOf(world, "bob").dispute(q.id);
    await new Outside(world).vote(q.id, "no");
    expect(await q.finish()).to.equal("no");
    expect(await gains(world, "disputer")).to.deep.equal([usdc(405)]);
    await expectRevert(q.send("bob", "recoverReward"), "NothingToRecover");
  });

  it("burns the stakes, and returns the reward, if nobody was right", async () => {
    const { q, rule } = await wayward();
    await q.resolve();
    await rule("ambiguous", AMBIGUOUS);
    expect(await q.finish()).to.equal("ambiguous");
    expect(await gains(world, "proposer", "disputer", "creator")).to.deep.equal([-500, -1000, 0].map(usdc));
    expect([await balanceOf(world, BURN), await q.held()]).to.deep.equal([usdc(1450), 0n]);
  });

  it("pays a stake on a half when UMA finds a half", async () => {
    const q = await challenged({}, { condition: "> 0.4" }, [e18(3), e18(0.5)]);
    await q.resolve();
    await oracleOf(world, "alice").propose(q.id, e18(0.5) + 1n);
    expect(await q.finish()).to.equal("yes");
    expect(await gains(world, "disputer")).to.deep.equal([usdc(355)]);
  });

  it("pays the validators' pool when they arbitrate", async () => {
    const q = await challenged({}, { arbitrator: { backend: "validators" } });
    await q.resolve();
    await new Outside(world).propose(q.id, "yes");
    expect(await q.finish()).to.equal("yes");
    expect(await balanceOf(world, world.network.contracts.ValidatorFees.address)).to.equal(usdc(50));
    expect(await gains(world, "proposer")).to.deep.equal([usdc(755)]);
    expect(await q.held()).to.equal(0n);
  });

  it("pays the validators nothing if they do not vote", async () => {
    await expectAllBack(await challenged({}, { arbitrator: { backend: "validators" } }));
  });

  it("shows terms that the arbitrator refuses, and takes the challenge all the same", async () => {
    const usual = termsOf(world);
    const q = await asked(world, { arbitratorTerms: umaV2.encode({ ...usual, text: '"' }) });
    expect((await oracleOf(world).status(q.id)).next.at(-1)!.what).to.include("refuses its terms");
    await q.propose("proposer", YES);
    await oracleOf(world, "disputer").dispute(q.id);
    await expectAllBack(q);
  });

  for (const fault of ["reverts", "burnsGas"]) {
    it(`closes 72 hours after the challenge if its ask ${fault}, but not for want of gas`, async () => {
      const { q } = await wayward(FAULTS[fault]);
      await q.resolve();
      expect(await q.outcome()).to.equal("pending");
      await world.chain.warpBy(MIN_WINDOW);
      const call = { ...q.contract, functionName: "resolve", args: [q.question, "0x"] };
      await world.chain.send("bob", { ...call, gas: 3_000_000n }).catch(() => undefined);
      expect(await q.outcome()).to.equal("pending");
      await world.chain.send("bob", { ...call, gas: 3_500_000n });
      await expectAllBack(q);
    });

    it(`gives up 120 days after its deadline if its resolve ${fault}, and shares a reward that comes later`, async () => {
      const { arbitrator, q, rule } = await wayward();
      await q.resolve();
      await arbitrator.fail(FAULTS[fault]);
      expect(await q.finish()).to.equal("unanswered");
      expect(await world.chain.now()).to.be.closeTo(q.question.deadline + 120 * DAY, 60);
      await gains(world, "proposer", "disputer");
      await expectRevert(q.send("bob", "recoverReward"), "RewardMismatch");
      await rule("yes", YES, true);
      expect(await q.finish()).to.equal("unanswered");
      // Two payments are each rounded.
      expect(await gains(world, "proposer", "disputer", "creator")).to.deep.equal([1n, -1n, 0n]);
      expect(await q.held()).to.equal(0n);
    });
  }

  it("hands over with its reward, or not at all, at any gas limit", async () => {
    const q = await challenged();
    await world.chain.warpBy(MIN_WINDOW);
    const rewind = await world.chain.snapshot();
    const seen = new Set();
    for (let gas = 1_000_000n; gas > 60_000n; gas = (gas * 9n) / 10n) {
      const call = { ...q.contract, functionName: "resolve", args: [q.question, "0x"], gas };
      await world.chain.send("bob", call).catch(() => undefined);
      const { phase, rewardReturn } = await q.state();
      seen.add(`${await q.outcome()} ${phase} ${!!rewardReturn}`);
      await rewind();
    }
    expect([...seen]).to.deep.equal(["pending arbitrating true", "pending escalated false"]);
  });

  it("leaves it no reward that it takes in part, and no allowance", async () => {
    const { arbitrator, q, rule } = await wayward(FAULTS.takesLess);
    await q.resolve();
    const allowance = { address: q.terms.token, abi: erc20Abi, functionName: "allowance" } as const;
    expect(await world.chain.client.readContract({ ...allowance, args: [q.adapter, arbitrator.address] })).to.equal(0n);
    await rule("unanswered", 0n);
    await expectAllBack(q);
  });

  it("lets it call nothing back", async () => {
    const { arbitrator, q } = await wayward();
    for (const [functionName, args, selector] of [
      ["resolve", [q.question, "0x"], "0x3ee5aeb5"],
      ["withdraw", [q.terms.token, arbitrator.address], "0x3ee5aeb5"],
    ] as const) {
      await arbitrator.fail(FAULTS.callsBack, encodeFunctionData({ ...q.contract, functionName, args } as never));
      await q.resolve();
      expect(await world.chain.client.readContract({ ...arbitrator, functionName: "response" })).to.equal(selector);
    }
    for (const name of ["handOver", "offerReward"]) await expectRevert(q.send("bob", name), "OnlyAdapterItself");
    await expectRevert(q.send("bob", "follow", "0x"), "OnlyAdapterItself");
  });

  it("takes an answer of the wrong kind for none", async () => {
    const arbitrator = await deployArbitrator(world);
    const choice = { form: "choice", condition: { operator: "<=", threshold: e18(2) } };
    const q = await challenged({ ...choice, arbitrator: arbitrator.address }, {}, [e18(1), e18(2)]);
    await q.resolve();
    await arbitrator.send("rule", (await q.state()).attempt!.id, OUTCOMES.indexOf("yes"), e18(3), true);
    await expectAllBack(q);
  });
});
