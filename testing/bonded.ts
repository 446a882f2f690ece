import { expect } from "chai";
import { maxUint256 } from "viem";
import { DAY, MIN_WINDOW } from "../core/question.js";
import { iOracleAdapterAbi, standInTokenAbi } from "../generated/abis.js";
import { localOracles } from "../sandbox/local-oracles.js";
import { failureOf } from "../test/support/reverts.js";
import { approve, balanceOf, collateralOf, e18, usdc } from "../test/support/world.js";
import { abi, interfaceId, type Subject } from "./subject.js";

/** What rules 8, 9 and 11 ask of an `IOptimisticAdapter`. */
export function bondedRules(subject: Subject) {
  const { world, harness } = subject;
  const REWARD = usdc(5);

  const vote = (ref, verdict) =>
    localOracles.find(({ backends }) => backends.includes(harness.backend))!.vote!(world, ref, verdict);
  const expiry = async (ref) => (await subject.client().status(ref.id)).proposals.at(-1)!.expiresAt;
  const blacklist = (who, listed) => {
    const token = { address: collateralOf(world), abi: standInTokenAbi };
    const args = [world.chain.accounts[who] ?? who, listed] as const;
    return world.chain.send("deployer", { ...token, functionName: "setBlacklisted", args });
  };

  async function sponsored() {
    const ref = await subject.draft();
    await approve(world, "creator", subject.address);
    await subject.send("creator", "sponsor", [ref.question, REWARD, world.chain.accounts.creator]);
    return ref;
  }

  async function proposedAt(time: (question) => number, { disputed = false } = {}) {
    const ref = await sponsored();
    await world.chain.warpTo(time(ref.question));
    await subject.client("proposer").propose(ref.id, "yes");
    if (disputed) await subject.client("disputer").dispute(ref.id);
    return ref;
  }

  /** What each has gained since the start, once all have withdrawn and the adapter is empty. */
  async function gains(...people) {
    for (const who of people) await subject.client(who).withdraw();
    expect(await balanceOf(world, subject.address), "left in the adapter").to.equal(0n);
    return Promise.all(people.map(async (who) => (await balanceOf(world, who)) - usdc(1_000_000)));
  }

  const closes = async (ref, at) => {
    await world.chain.warpTo(at);
    await subject.client().resolve(ref.id);
    return (await subject.outcome(ref)) === "unanswered";
  };

  describe("8. stalling does not pay", () => {
    it("takes no proposal until the time has passed, nor once the answer is final", async () => {
      const ref = await subject.ask();
      await approve(world, "proposer", subject.address);
      const propose = () =>
        subject.send("proposer", "propose", [ref.question, e18(1), "", world.chain.accounts.proposer, maxUint256]);
      await world.chain.nextBlockAt(ref.question.time);
      await failureOf(propose());
      await world.chain.warpTo(ref.question.time + 1);
      await propose();
      expect(await subject.finish(ref)).to.deep.equal({ outcome: "yes", value: e18(1) });
      await failureOf(propose());
    });

    it("holds closing off while a proposal is live, even one made after the deadline", async () => {
      const ref = await proposedAt(({ deadline }) => deadline + DAY);
      await subject.resolve(ref).catch(() => undefined);
      expect(await subject.outcome(ref)).to.equal("pending");
      expect((await subject.finish(ref)).outcome).to.equal("yes");
    });

    it("stays open 72 hours after a rejected attempt", async () => {
      const ref = await proposedAt(({ deadline }) => deadline - 60, { disputed: true });
      await world.chain.warpBy(2 * DAY);
      await vote(ref, "too-early");
      await subject.client().resolve(ref.id);
      const [{ args, blockNumber }] = await subject.events("Reopened", ref.id);
      const { timestamp } = await world.chain.client.getBlock({ blockNumber });
      expect(args.openUntil).to.be.at.least(Number(timestamp) + MIN_WINDOW);
      expect(await closes(ref, args.openUntil - 600)).to.be.false;
      await subject.client("alice").propose(ref.id, "no");
      expect((await subject.finish(ref)).outcome).to.equal("no");
    });

    it("sets a dispute aside 30 days after its proposal expired, and closes 72 hours later", async () => {
      const ref = await proposedAt(({ time }) => time + 60, { disputed: true });
      const limit = (await expiry(ref)) + 30 * DAY;
      expect(await closes(ref, limit - 600)).to.be.false;
      expect(await subject.events("Reopened", ref.id)).to.be.empty;
      expect(await closes(ref, limit + 1)).to.be.false;
      expect(await closes(ref, limit + MIN_WINDOW - 600)).to.be.false;
      expect(await closes(ref, limit + MIN_WINDOW + 600)).to.be.true;
    });
  });

  describe("9. no token is stranded", () => {
    it("is an IOptimisticAdapter, whose bond is among its sources", async () => {
      expect(await subject.read("supportsInterface", interfaceId(abi, iOracleAdapterAbi))).to.be.true;
      const { question } = await subject.ask();
      const [account, bond] = await subject.read("bondOf", question);
      const source = (await subject.read("sourcesOf", question)).find((each) => each.account === account);
      expect(source.bond).to.equal(bond);
    });

    it("pulls exactly bondOf, and never more than maxBond", async () => {
      const ref = await subject.ask();
      await world.chain.warpTo(ref.question.time + 1);
      await approve(world, "proposer", subject.address);
      const [, bond] = await subject.read("bondOf", ref.question);
      const propose = (most) =>
        subject.send("proposer", "propose", [ref.question, 0n, "", world.chain.accounts.alice, most]);
      await failureOf(propose(bond - 1n));
      await propose(bond);
      await subject.finish(ref);
      expect(await gains("proposer", "alice")).to.deep.equal([-bond, bond]);
    });

    it("pays bond and reward for an answer that stands", async () => {
      await subject.finish(await proposedAt(({ time }) => time + 1));
      expect(await gains("proposer", "creator")).to.deep.equal([REWARD, -REWARD]);
    });

    it("returns the reward when nobody answers", async () => {
      const ref = await sponsored();
      await world.chain.warpTo(ref.question.deadline);
      await subject.resolve(ref);
      await subject.finish(ref);
      expect(await gains("creator")).to.deep.equal([0n]);
    });

    it("gives a second sponsor no claim on the first one's reward", async () => {
      const ref = await subject.draft();
      for (const [who, amount] of [
        ["bob", 1n],
        ["creator", REWARD],
        ["alice", 2n],
      ] as const) {
        await approve(world, who, subject.address);
        await subject.send(who, "sponsor", [ref.question, amount, world.chain.accounts[who]]);
      }
      await world.chain.warpTo(ref.question.deadline);
      await subject.resolve(ref);
      await subject.finish(ref);
      expect(await gains("bob", "creator", "alice")).to.deep.equal([0n, 0n, 0n]);
    });

    it("pays the winner of a dispute that ends after the question was closed", async () => {
      const ref = await proposedAt(({ time }) => time + 1, { disputed: true });
      expect((await subject.finish(ref)).outcome).to.equal("unanswered");
      await vote(ref, "no");
      await subject.client().resolve(ref.id);
      const [disputer, proposer, creator] = await gains("disputer", "proposer", "creator");
      expect([disputer > 0n, proposer < 0n, creator]).to.deep.equal([true, true, 0n]);
      expect(await subject.outcome(ref)).to.equal("unanswered");
    });

    it("gets its answer in spite of a blacklisted payee", async () => {
      const ref = await proposedAt(({ time }) => time + 1);
      await blacklist("proposer", true);
      await world.chain.warpTo((await expiry(ref)) + 1);
      await subject.client().resolve(ref.id);
      expect(await subject.outcome(ref)).to.equal("yes");

      await blacklist("proposer", false);
      await subject.finish(ref);
      expect(await gains("proposer", "creator")).to.deep.equal([REWARD, -REWARD]);
    });
  });

  describe("11. only a disputable proposal counts, and the answer that stands earns the reward", () => {
    it("takes no false proposal that the adapter's blacklisting kept from being disputed", async () => {
      const ref = await proposedAt(({ time }) => time + 1);
      await blacklist(subject.address, true);
      const disputed = await subject
        .client("disputer")
        .dispute(ref.id)
        .catch(() => undefined);
      if (disputed) await vote(ref, "no");
      expect((await subject.finish(ref)).outcome).not.to.equal("yes");
    });

    it("pays the reward to a proposer who is disputed and upheld", async () => {
      const ref = await proposedAt(({ time }) => time + 1, { disputed: true });
      await vote(ref, "yes");
      expect((await subject.finish(ref)).outcome).to.equal("yes");
      const [proposer, creator] = await gains("proposer", "creator");
      expect([proposer > REWARD, creator]).to.deep.equal([true, -REWARD]);
    });

    it("keeps the reward from a rejected proposer, for the one whose answer stands", async () => {
      const ref = await proposedAt(({ time }) => time + 1, { disputed: true });
      await vote(ref, "too-early");
      await subject.client("alice").propose(ref.id, "no");
      expect((await subject.finish(ref)).outcome).to.equal("no");
      expect(await gains("alice", "creator")).to.deep.equal([REWARD, -REWARD]);
    });
  });
}
