import { expect } from "chai";
import fc from "fast-check";
import { DAY, HOUR } from "../../../core/question.js";
import { explain } from "../../../core/rpc/explain.js";
import { check } from "../../support/property.js";
import { balanceOf, usdc, useWorld } from "../../support/world.js";
import { marketIn, NO, Outcome, YES } from "./support.js";

const TRADERS = ["creator", "alice", "bob"];
const HALVES = { yes: [2n, 0n], no: [0n, 2n], ambiguous: [0n, 2n], unanswered: [1n, 1n] };

const trader = fc.constantFrom(...TRADERS);
const side = fc.constantFrom(YES, NO);
const amount = fc.integer({ min: 0, max: 10 }).chain((digits) => fc.bigInt(1n, 3n * 10n ** BigInt(digits)));
const percent = fc.bigInt(1n, 100n);
const outcome = fc.constantFrom(...Object.keys(HALVES));
const weighted = (weights) =>
  fc.oneof(...Object.entries(weights).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })));

const step = fc.record({
  action: weighted({
    buy: 8,
    sell: 6,
    add: 4,
    remove: 3,
    split: 2,
    merge: 2,
    give: 1,
    wait: 3,
    answer: 3,
    redeem: 2,
    withdraw: 3,
    reject: 1,
    fees: 1,
  }),
  claim: fc.nat(2),
  who: trader,
  other: trader,
  hours: fc.integer({ min: 1, max: 72 }),
  side,
  amount,
  percent,
  outcome,
});

/** A step may come at the wrong time or from the wrong person. Any other failure is a fault. */
const REFUSALS =
  /^(Trading(NotOpen|Ended)|Claim(WasRejected|NotEnded)|AnswerPending|ReviewOver|NothingToRedeem|NoLiquidity|TradeTooSmall|PriceAboveOne|TooManyUnits|AlreadySettled|ERC1155InsufficientBalance|AmountOutOfRange)$/;

describe("ValoraMarket: invariants", () => {
  const world = useWorld();
  let m;
  beforeEach(async () => (m = await marketIn(world)));

  const attempt = (work) =>
    work.then(
      () => true,
      (error) => {
        const { errorName } = explain(error, [{ abi: m.market.abi, sentences: {}, reasons: {} }]);
        if (!REFUSALS.test(errorName)) throw error;
        return false;
      },
    );
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0n);
  const feesOwed = async () => (await m.market.read.treasuryFees()) + (await m.market.read.validatorFees());

  /** A claim, and twice what it would have to pay on each outcome that is still possible. */
  async function booksOf(id) {
    const { read } = m.market;
    const people = TRADERS.map((who) => world.chain.accounts[who]);
    const claim = await m.claimOf(id);
    const held = [];
    for (const each of [YES, NO]) {
      const shareId = await read.shareIdOf([id, each]);
      held.push(sum(await read.balanceOfBatch([people, people.map(() => shareId)])));
    }
    const units = sum(await Promise.all(people.map((account) => read.unitsOf([id, account]))));
    const possible = Object.keys(HALVES).filter((name) => [Outcome.pending, Outcome[name]].includes(claim.outcome));
    const debts = possible.map((name) => {
      const [yes, no] = HALVES[name];
      return held[0] * yes + held[1] * no + ((claim.pool.yes * yes + claim.pool.no * no) * units) / claim.units;
    });
    return { ...claim, debts };
  }

  async function play(id, { action, who, other, side, amount, percent, hours, outcome }) {
    const { accounts } = world.chain;
    const some = async () => ((await m.sharesOf(who, id, side)) * percent) / 100n;
    const actions = {
      buy: () => m.buy(who, id, side, amount),
      sell: async () => m.sell(who, id, side, await some()),
      add: () => m.add(who, id, amount),
      async remove() {
        const units = await m.market.read.unitsOf([id, accounts[who]]);
        await m.market.send(who, "removeLiquidity", id, (units * percent) / 100n);
      },
      split: () => m.market.send(who, "splitPairs", id, amount),
      merge: async () => m.market.send(who, "mergePairs", id, await some()),
      async give() {
        const shareId = await m.market.read.shareIdOf([id, side]);
        await m.market.send(who, "safeTransferFrom", accounts[who], accounts[other], shareId, await some(), "0x");
      },
      wait: () => world.chain.warpBy(hours * HOUR),
      // At any moment and as often as it likes: solvency must not rest on an adapter's honesty.
      answer: async () => m.adapter.send(who, "dictate", (await m.claimOf(id)).questionId, Outcome[outcome]),
      redeem: () => m.redeem(who, id, side),
      withdraw: () => m.withdraw(who, id),
      reject: () => m.market.send("curator", "rejectClaim", id, ""),
      fees: () => m.market.send("treasury", "withdrawFees", accounts.treasury),
    };
    return attempt(actions[action]());
  }

  async function cashOut(id, people = TRADERS) {
    for (const who of people) {
      for (const work of [() => m.redeem(who, id, YES), () => m.redeem(who, id, NO), () => m.withdraw(who, id)]) {
        await attempt(work());
      }
    }
  }

  it("can always pay every holder, never lets a pool's product fall, and ends empty", async () => {
    const endingIn = async (days, who, liquidity) => ({ time: (await world.chain.now()) + days * DAY, who, liquidity });
    const ids = [await m.propose(await endingIn(3, "creator", usdc(100)))];
    await m.market.send(m.admin, "setFee", 10n);
    ids.push(await m.open(await endingIn(9, "alice", 12_345_678_901n)));
    await m.buy("bob", ids[0], NO, usdc(400));
    await m.market.send(m.admin, "setFee", 200n);
    ids.push(await m.propose(await endingIn(6, "bob", 100_000_001n)));
    const restore = await world.chain.snapshot();
    const done = new Set();

    const steps = fc.array(step, { minLength: 40, maxLength: 40 });
    const property = fc.asyncProperty(steps, outcome, async (steps, last) => {
      await restore();
      const books = await Promise.all(ids.map(booksOf));
      for (const each of steps) {
        if (!(await play(ids[each.claim], each))) continue;
        done.add(each.action);
        const [before, after] = [books[each.claim], await booksOf(ids[each.claim])];
        books[each.claim] = after;

        // By the unit of liquidity, so that a deposit cannot hide a loss.
        const depth = ({ pool }, { units }) => pool.yes * pool.no * units * units;
        expect(depth(after, before) >= depth(before, after), "the product fell").to.equal(true);
        if (before.outcome !== Outcome.pending) expect(after.outcome).to.equal(before.outcome);
        const debt = sum(books.map(({ debts }) => debts.reduce((a, b) => (a > b ? a : b)))) / 2n + (await feesOwed());
        const surplus = (await balanceOf(world, m.market.address)) - debt;
        expect(Number(surplus), "the balance beyond all debts").to.be.within(0, 30);
      }
      for (const id of ids) await m.answer(id, last).then(() => cashOut(id));
      expect(Number((await balanceOf(world, m.market.address)) - (await feesOwed()))).to.be.within(0, 30);
    });
    await check(16, property);
    expect(done.size, "kinds of step that ever succeeded").to.be.at.least(12);
  });

  it("gives no sure profit to someone who trades and provides alone, and none on a round trip", async () => {
    await m.market.send(m.admin, "setFee", 10n);
    const id = await m.open();
    const restore = await world.chain.snapshot();

    const move = fc.record({ action: fc.constantFrom("buy", "buy", "sell", "add", "remove"), side, amount, percent });
    const moves = fc.array(move, { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(side, amount, moves, async (skewed, skew, moves) => {
      await restore();
      await attempt(m.buy("alice", id, skewed, skew));
      const [start, { pool }] = [await balanceOf(world, "bob"), await m.claimOf(id)];
      for (const each of moves) await play(id, { ...each, who: "bob" });
      for (const each of [YES, NO]) await play(id, { action: "sell", who: "bob", side: each, percent: 100n });

      const cash = (await balanceOf(world, "bob")) - start;
      const { pool: end, units } = await m.claimOf(id);
      const mine = await m.market.read.unitsOf([id, world.chain.accounts.bob]);
      const ifYes = cash + (await m.sharesOf("bob", id, YES)) + (end.yes * mine) / units;
      const ifNo = cash + (await m.sharesOf("bob", id, NO)) + (end.no * mine) / units;
      // At the prices that he found, what he ends with is worth no more than what he brought.
      expect(ifYes * pool.no + ifNo * pool.yes <= 0n, `gains ${ifYes} on yes and ${ifNo} on no`).to.equal(true);
    });
    await check(30, property);
  });
});
