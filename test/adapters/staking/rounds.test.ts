import { expect } from "chai";
import { encodeFunctionData, maxInt256 } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { sourceRegistryAbi, standInTokenAbi } from "../../../generated/abis.js";
import { PausableBondToken, ReenteringBondToken } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, e18, usdc, useWorld } from "../../support/world.js";
import { AMBIGUOUS, asked, BURN, gains, NO, oracleOf, STAKERS, YES } from "./support.js";

describe("staking: rounds", () => {
  const world = useWorld();
  const ROUNDS = { escalateAt: usdc(8000) };

  async function inToken(contract) {
    const address = await world.chain.deploy(contract, []);
    const send = (functionName, ...args) =>
      world.chain.send("deployer", { address, abi: [...contract.abi, ...standInTokenAbi], functionName, args });
    for (const who of STAKERS) await send("mint", world.chain.accounts[who], usdc(10_000));
    return { address, send, q: await asked(world, { token: address }) };
  }

  it("needs twice the last round, on another answer, in time", async () => {
    const q = await asked(world, ROUNDS);
    await q.propose("proposer", YES);
    await expectRevert(q.propose("bob", NO), "ProposalStands");
    await expectRevert(q.stake("bob", 0, NO), "WrongRound", [0n, 1n]);
    await expectRevert(q.stake("bob", 1, YES), "SameAnswer");
    await expectRevert(q.stake("bob", 1, 7n), "NotAnAnswer");
    await expectRevert(q.stake("bob", 1, NO, usdc(10) - 1n), "StakeTooSmall");
    await q.stake("bob", 1, NO);
    await q.stake("alice", 2, YES);
    expect((await q.stakes()).map(({ amount }) => amount)).to.have.members([500, 1000, 2000].map(usdc));
    await world.chain.nextBlockAt((await q.state()).until);
    await expectRevert(q.stake("bob", 3, NO), "ChallengeTooLate");
  });

  it("shares the reward and the wrong stakes pro rata, less a fifth that is burned", async () => {
    const q = await asked(world, ROUNDS);
    await q.propose("proposer", YES);
    await q.stake("disputer", 1, NO);
    await q.stake("alice", 2, YES, usdc(1500));
    await q.stake("bob", 2, YES);
    expect(await q.finish()).to.equal("yes");
    const expected = [161, 483, 161, -1000, -5].map(usdc);
    expect(await gains(world, "proposer", "alice", "bob", "disputer", "creator")).to.deep.equal(expected);
    expect([await balanceOf(world, BURN), await q.held()]).to.deep.equal([usdc(200), 0n]);
  });

  it("makes someone who challenges themself pay for the delay", async () => {
    const q = await asked(world, ROUNDS);
    await q.propose("bob", NO);
    await q.stake("bob", 1, YES);
    await q.finish();
    expect(await gains(world, "bob")).to.deep.equal([usdc(5 - 100)]);
  });

  it("lets a staker leave until their answer fills the round", async () => {
    const q = await asked(world, ROUNDS);
    const leave = (who, ...indexes) => q.send(who, "unstake", indexes, world.chain.accounts[who]);
    await q.stake("alice", 0, YES, usdc(300));
    await q.stake("bob", 0, NO, usdc(400));
    await expectRevert(leave("bob", 0n), "CannotUnstake");
    await expectRevert(leave("bob", 9n), "CannotUnstake");
    await expectRevert(leave("alice", 0n, 0n), "CannotUnstake");
    await leave("alice", 0n);
    await q.stake("proposer", 0, YES, usdc(300));
    expect((await q.state()).rounds).to.equal(0);
    await q.stake("disputer", 0, YES);
    await expectRevert(leave("proposer", 2n), "CannotUnstake");
    await expectRevert(leave("alice", 0n), "CannotUnstake");
    await leave("bob", 1n);
    await q.finish();
    expect(await gains(world, "alice", "bob", "proposer", "disputer")).to.deep.equal([0, 0, 3, 2].map(usdc));
  });

  it("gives back, with no gain or loss, stakes that filled no round", async () => {
    const q = await asked(world, ROUNDS);
    await q.stake("alice", 0, YES, usdc(499));
    await q.propose("proposer", YES);
    await q.stake("bob", 1, NO, usdc(999));
    expect(await q.finish()).to.equal("yes");
    expect(await gains(world, "alice", "bob", "proposer")).to.deep.equal([0, 0, 5].map(usdc));
  });

  it("fills a disputer's round though someone leaves it first", async () => {
    const q = await asked(world, ROUNDS);
    await q.propose("proposer", YES);
    await q.stake("proposer", 1, NO, usdc(999));
    await q.send("proposer", "unstake", [0n], world.chain.accounts.proposer);
    await q.stake("disputer", 1, NO, usdc(1000));
    expect(await q.state()).to.include({ rounds: 2, answer: "no" });
  });

  for (const [value, outcome, lost] of [
    [AMBIGUOUS, "ambiguous", 50],
    [NO, "no", 0],
    [undefined, "unanswered", 0],
  ] as const) {
    it(`${lost ? "forfeits" : "returns"} a validity bond on ${outcome}`, async () => {
      const q = await asked(world);
      await q.send("alice", "postValidityBond", usdc(50), world.chain.accounts.alice);
      await expectRevert(q.send("alice", "unstake", [0n], world.chain.accounts.alice), "CannotUnstake");
      await expectRevert(q.send("alice", "payOut", [0n]), "NotFinal");
      if (value !== undefined) await q.propose("proposer", value);
      expect(await q.finish()).to.equal(outcome);
      const won = value === undefined ? 0 : 5 + lost;
      expect(await gains(world, "alice", "proposer")).to.deep.equal([-lost, won].map(usdc));
    });
  }

  it("refunds no reward that was earned", async () => {
    const q = await asked(world);
    await q.propose("proposer", YES);
    await q.finish();
    await expectRevert(q.send("creator", "refund", [0n]), "RewardNotHeld");
  });

  it("tells a half from ambiguous, and takes only an outcome that is there", async () => {
    const number = await asked(world, ROUNDS, { condition: "> 0.4" });
    await expectRevert(number.propose("bob", 2n ** 191n - 1n), "NotAnAnswer");
    await expectRevert(number.propose("bob", 2n ** 200n), "NotAnAnswer");
    await number.propose("proposer", maxInt256);
    await number.stake("bob", 1, e18(0.5));
    await expectRevert(number.stake("bob", 2, e18(0.5) + 1n), "SameAnswer");
    expect(await number.finish()).to.equal("yes");

    const choice = await asked(world, { form: "choice", condition: { operator: "<=", threshold: e18(3) } });
    for (const value of [0, 1.5, 4]) await expectRevert(choice.propose("bob", e18(value)), "NotAnAnswer");
  });

  it("holds the largest round to the registry's ceiling", async () => {
    const registry = { address: world.network.contracts.SourceRegistry.address, abi: sourceRegistryAbi };
    const check = async (escalateAt) => {
      const { adapter, question } = await asked(world, { escalateAt });
      await world.chain.client.readContract({ ...registry, functionName: "check", args: [adapter, question] });
    };
    await check(usdc(8000));
    await expectRevert(check(usdc(8000) + 1n), "BondAboveCeiling");
  });

  it("starts the time to challenge again after a pause of the token", async () => {
    const { send, q } = await inToken(PausableBondToken);
    await q.propose("proposer", YES);
    await send("setPaused", true);
    await world.chain.warpBy(2 * HOUR);
    expect(await oracleOf(world).resolve(q.id)).to.include({ outcome: "pending", stage: "disputed" });
    await world.chain.warpBy(DAY);
    await send("setPaused", false);
    const { proposals, now } = await oracleOf(world).resolve(q.id);
    expect(proposals[0].expiresAt).to.equal(now + 2 * HOUR);
    expect(await q.finish()).to.equal("yes");
  });

  it("closes if the pause lasts, and owes the stake back", async () => {
    const { address, send, q } = await inToken(PausableBondToken);
    await q.propose("proposer", YES);
    await send("setPaused", true);
    expect(await q.finish()).to.equal("unanswered");
    const owed = { ...q.contract, functionName: "owed", args: [world.chain.accounts.proposer, address] };
    expect(await world.chain.client.readContract(owed)).to.equal(usdc(500));
  });

  it("lets no token call back in", async () => {
    const { address, send, q } = await inToken(ReenteringBondToken);
    await q.propose("proposer", YES);
    await world.chain.warpBy(2 * HOUR);
    await send(
      "arm",
      q.adapter,
      encodeFunctionData({ ...q.contract, functionName: "resolve", args: [q.question, "0x"] }),
    );
    await q.resolve();
    const response = { address, abi: ReenteringBondToken.abi, functionName: "response" } as const;
    expect(await world.chain.client.readContract(response)).to.equal("0x3ee5aeb5");
    expect([await q.outcome(), await q.held()]).to.deep.equal(["yes", 0n]);
  });
});
