import assert from "node:assert/strict";
import { maxUint256, parseEther, parseUnits, type Address, type TransactionReceipt } from "viem";
import type { Person } from "../adapters/kit/local-chain.js";
import type { Verdict } from "../adapters/kit/local-oracle.js";
import { tokenOf } from "../core/networks/network.js";
import { DAY, MIN_WINDOW, type Question, type QuestionRef } from "../core/question.js";
import { standInTokenAbi } from "../generated/abis.js";
import { Outside } from "../sandbox/outside.js";
import type { Subject } from "./subject.js";

const YES = parseEther("1");
/** In the sandbox's collateral, of which each person starts with a million. */
const [REWARD, FUNDS] = [parseUnits("5", 6), parseUnits("1000000", 6)];

/** What rules 8, 9 and 11 ask of an `IOptimisticAdapter`. */
export function bondedRules(subject: Subject): void {
  const { world } = subject;

  const token = (): { address: Address; abi: typeof standInTokenAbi } => ({
    address: tokenOf(world.network, world.network.collateral).address,
    abi: standInTokenAbi,
  });
  const balanceOf = (account: Address): Promise<bigint> =>
    world.chain.client.readContract({ ...token(), functionName: "balanceOf", args: [account] });
  const approve = (who: Person): Promise<TransactionReceipt> =>
    world.chain.send(who, { ...token(), functionName: "approve", args: [subject.address, maxUint256] });
  const blacklist = (account: Address, listed: boolean): Promise<TransactionReceipt> =>
    world.chain.send("deployer", { ...token(), functionName: "setBlacklisted", args: [account, listed] });
  const vote = (ref: QuestionRef, verdict: Verdict): Promise<unknown> => new Outside(world).vote(ref.id, verdict);
  /** Where a question is put to a source, its reopenings are those of the attempt there. */
  const reopenings = async (ref: QuestionRef): ReturnType<typeof subject.events<"Reopened">> =>
    subject.events("Reopened", (await subject.client().status(ref.id)).attempt ?? ref);
  const expiry = async (ref: QuestionRef): Promise<number> =>
    (await subject.client().status(ref.id)).proposals.at(-1)?.expiresAt ?? assert.fail("Its status has no proposal.");

  async function sponsored(): Promise<QuestionRef> {
    const ref = await subject.draft();
    await approve("creator");
    await subject.send("creator", "sponsor", [ref.question, REWARD, world.chain.accounts.creator]);
    return ref;
  }

  async function proposedAt(time: (question: Question) => number, { disputed = false } = {}): Promise<QuestionRef> {
    const ref = await sponsored();
    await world.chain.warpTo(time(ref.question));
    await subject.client("proposer").propose(ref.id, "yes");
    if (!disputed) return ref;
    await subject.client("disputer").dispute(ref.id);
    // Where that only hands the question to an arbitrator, the two meet again there, so that it comes to a vote.
    if ((await subject.client().status(ref.id)).stage === "open") {
      await subject.client("proposer").propose(ref.id, "yes");
      await subject.client("disputer").dispute(ref.id);
    }
    return ref;
  }

  /** What each has gained since the start, once all have withdrawn and the adapter is empty. */
  async function gains(...people: Person[]): Promise<bigint[]> {
    for (const who of people) await subject.client(who).withdraw();
    assert.equal(await balanceOf(subject.address), 0n, "left in the adapter");
    return Promise.all(people.map(async (who) => (await balanceOf(world.chain.accounts[who])) - FUNDS));
  }

  const closes = async (ref: QuestionRef, at: number): Promise<boolean> => {
    await world.chain.warpTo(at);
    await subject.client().resolve(ref.id);
    return (await subject.outcome(ref)) === "unanswered";
  };

  describe("8. stalling does not pay", () => {
    it("takes no proposal until the time has passed, unless it is an early YES, nor once the answer is final", async () => {
      const ref = await subject.ask();
      await approve("proposer");
      const propose = (value = YES): Promise<TransactionReceipt> =>
        subject.send("proposer", "propose", [ref.question, value, "", world.chain.accounts.proposer, maxUint256]);
      await world.chain.nextBlockAt(ref.question.time);
      await assert.rejects(propose(subject.answersEarly(ref) ? 0n : YES));
      await world.chain.warpTo(ref.question.time + 1);
      await propose();
      await subject.finish(ref);
      assert.deepEqual(await subject.answer(ref), { outcome: "yes", value: YES });
      await assert.rejects(propose());
    });

    it("holds closing off while a proposal is live, even one made after the deadline", async () => {
      const ref = await proposedAt(({ deadline }) => deadline + DAY);
      await subject.resolve(ref).catch(() => undefined);
      assert.equal(await subject.outcome(ref), "pending");
      assert.equal(await subject.finish(ref), "yes");
    });

    it("stays open 72 hours after a rejected attempt", async () => {
      const ref = await proposedAt(({ deadline }) => deadline - 60, { disputed: true });
      await world.chain.warpBy(2 * DAY);
      await vote(ref, "too-early");
      await subject.client().resolve(ref.id);
      const [reopened] = await reopenings(ref);
      const { args, blockNumber } = reopened ?? assert.fail("It should emit Reopened.");
      const { timestamp } = await world.chain.client.getBlock({ blockNumber });
      assert(args.openUntil >= Number(timestamp) + MIN_WINDOW);
      assert.equal(await closes(ref, args.openUntil - 600), false);
      await subject.client("alice").propose(ref.id, "no");
      assert.equal(await subject.finish(ref), "no");
    });

    it("sets a dispute aside 30 days after its proposal expired, and closes 72 hours later", async () => {
      const ref = await proposedAt(({ time }) => time + 60, { disputed: true });
      const limit = (await expiry(ref)) + 30 * DAY;
      assert.equal(await closes(ref, limit - 600), false);
      assert.deepEqual(await reopenings(ref), []);
      assert.equal(await closes(ref, limit + 1), false);
      assert.equal(await closes(ref, limit + MIN_WINDOW - 600), false);
      assert.equal(await closes(ref, limit + MIN_WINDOW + 600), true);
    });
  });

  describe("9. no token is stranded", () => {
    it("has its bond among its sources", async () => {
      const { question } = await subject.ask();
      const [account, bond] = await subject.contract.read.bondOf([question]);
      const source = (await subject.contract.read.sourcesOf([question])).find((each) => each.account === account);
      assert.equal(source?.bond, subject.harness.largestBond ?? bond);
    });

    it("pulls exactly bondOf, and never more than maxBond", async () => {
      const ref = await subject.ask();
      await world.chain.warpTo(ref.question.time + 1);
      await approve("proposer");
      const [, bond] = await subject.contract.read.bondOf([ref.question]);
      const propose = (most: bigint): Promise<TransactionReceipt> =>
        subject.send("proposer", "propose", [ref.question, 0n, "", world.chain.accounts.alice, most]);
      await assert.rejects(propose(bond - 1n));
      await propose(bond);
      await subject.finish(ref);
      assert.deepEqual(await gains("proposer", "alice"), [-bond, bond]);
    });

    it("pays bond and reward for an answer that stands", async () => {
      await subject.finish(await proposedAt(({ time }) => time + 1));
      assert.deepEqual(await gains("proposer", "creator"), [REWARD, -REWARD]);
    });

    it("returns the reward when nobody answers", async () => {
      const ref = await sponsored();
      await world.chain.warpTo(ref.question.deadline);
      await subject.resolve(ref);
      await subject.finish(ref);
      assert.deepEqual(await gains("creator"), [0n]);
    });

    it("gives a second sponsor no claim on the first one's reward", async () => {
      const ref = await subject.draft();
      for (const [who, amount] of [
        ["bob", 1n],
        ["creator", REWARD],
        ["alice", 2n],
      ] as const) {
        await approve(who);
        await subject.send(who, "sponsor", [ref.question, amount, world.chain.accounts[who]]);
      }
      await world.chain.warpTo(ref.question.deadline);
      await subject.resolve(ref);
      await subject.finish(ref);
      assert.deepEqual(await gains("bob", "creator", "alice"), [0n, 0n, 0n]);
    });

    it("pays the winner of a dispute that ends after the question was closed", async () => {
      const ref = await proposedAt(({ time }) => time + 1, { disputed: true });
      assert.equal(await subject.finish(ref), "unanswered");
      await vote(ref, "no");
      await subject.client().resolve(ref.id);
      const [disputer = 0n, proposer = 0n, creator] = await gains("disputer", "proposer", "creator");
      assert.deepEqual([disputer > 0n, proposer < 0n, creator], [true, true, 0n]);
      assert.equal(await subject.outcome(ref), "unanswered");
    });

    it("gets its answer in spite of a blacklisted payee", async () => {
      const ref = await proposedAt(({ time }) => time + 1);
      await blacklist(world.chain.accounts.proposer, true);
      await world.chain.warpTo((await expiry(ref)) + 1);
      await subject.client().resolve(ref.id);
      assert.equal(await subject.outcome(ref), "yes");

      await blacklist(world.chain.accounts.proposer, false);
      await subject.finish(ref);
      assert.deepEqual(await gains("proposer", "creator"), [REWARD, -REWARD]);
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
      assert.notEqual(await subject.finish(ref), "yes");
    });

    it("pays the reward to a proposer who is disputed and upheld", async () => {
      const ref = await proposedAt(({ time }) => time + 1, { disputed: true });
      await vote(ref, "yes");
      assert.equal(await subject.finish(ref), "yes");
      const [proposer = 0n, creator] = await gains("proposer", "creator");
      assert.deepEqual([proposer > REWARD, creator], [true, -REWARD]);
    });

    it("keeps the reward from a rejected proposer, for the one whose answer stands", async () => {
      const ref = await proposedAt(({ time }) => time + 1, { disputed: true });
      await vote(ref, "too-early");
      await subject.client("alice").propose(ref.id, "no");
      assert.equal(await subject.finish(ref), "no");
      // Where bonds are staked in the adapter, the disputer's is there still.
      await subject.client("disputer").withdraw();
      assert.deepEqual(await gains("alice", "creator"), [REWARD, -REWARD]);
    });
  });
}
