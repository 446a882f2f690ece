import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "chai";
import { encodeAbiParameters, getAbiItem, keccak256, parseEventLogs, zeroHash } from "viem";
import { DAY, HOUR } from "../../core/question.js";
import { conditionalTokensReporterAbi } from "../../generated/abis.js";
import { conditionalTokensArtifact } from "../../sandbox/conditional-tokens.js";
import { onUma, TEXT, usePeople } from "../support/kinds.js";
import { expectRevert } from "../support/reverts.js";
import { approve, balanceOf, collateralOf, e18, usdc, useWorld } from "../support/world.js";
import { handle } from "../valora/market/support.js";

const makers = (name) =>
  JSON.parse(
    readFileSync(
      createRequire(import.meta.url).resolve(
        `@gnosis.pm/conditional-tokens-market-makers/build/contracts/${name}.json`,
      ),
      "utf8",
    ),
  );

const FEED = { backend: "chainlink", feed: "ETH/USD" };

describe("ConditionalTokensReporter, on Gnosis's own bytecode", () => {
  const world = useWorld();
  const p = usePeople(world);
  const tokens = () => handle(world, world.network.conditionalTokens.address, conditionalTokensArtifact().abi);
  const reporter = () =>
    handle(world, world.network.contracts.ConditionalTokensReporter.address, conditionalTokensReporterAbi);
  const prepare = (keys) => p.oracle().prepareCondition({ time: p.time, text: TEXT, ...keys });
  const payoutsOf = ({ conditionId, slots }) =>
    Promise.all(slots.map((_, i) => tokens().read.payoutNumerators([conditionId, BigInt(i)])));

  /** Gnosis's market maker, in which Alice buys the slot at `slot`. Gives her shares. */
  async function trade({ conditionId }, slot) {
    const built = makers("FixedProductMarketMakerFactory");
    const factory = handle(world, await world.chain.deploy(built), built.abi);
    const { logs } = await factory.send(
      "creator",
      "createFixedProductMarketMaker",
      tokens().address,
      collateralOf(world),
      [conditionId],
      0n,
    );
    const [{ args }] = parseEventLogs({ abi: built.abi, logs, eventName: "FixedProductMarketMakerCreation" });
    const maker = handle(world, args.fixedProductMarketMaker, makers("FixedProductMarketMaker").abi);
    for (const who of ["creator", "alice"]) await approve(world, who, maker.address);
    await maker.send("creator", "addFunding", usdc(1000), []);
    const shares = await maker.read.calcBuyAmount([usdc(100), BigInt(slot)]);
    await maker.send("alice", "buy", usdc(100), BigInt(slot), shares);
    return shares;
  }

  async function redeem({ conditionId }, slot) {
    const before = await balanceOf(world, "alice");
    await tokens().send("alice", "redeemPositions", collateralOf(world), zeroHash, conditionId, [1n << BigInt(slot)]);
    return (await balanceOf(world, "alice")) - before;
  }

  const byFeed = (price) => async () => {
    await world.chain.warpTo(p.time - 60);
    await p.outside().publish("chainlink", "ETH/USD", e18(price));
    await world.chain.warpTo(p.time + HOUR);
  };
  const byPeople = (answer) => async (id) => {
    await world.chain.warpTo(p.time + 1);
    await p.oracle("proposer").propose(id, answer);
    await world.chain.warpBy(2 * HOUR);
  };
  const CASES = {
    "a binary condition": [{ resolution: { ...FEED, condition: "> 3000" } }, byFeed(2900), 1, [0n, 1n]],
    "an ambiguous answer as NO": [{ resolution: onUma("uma-v3") }, byPeople("ambiguous"), 1, [0n, 1n]],
    "an ambiguous answer as a half": [
      { resolution: onUma("uma-v3"), ambiguous: "half" },
      byPeople("ambiguous"),
      0,
      [1n, 1n],
    ],
    "a choice": [{ resolution: onUma(), outcomes: ["Ada", "Ben", "Cy"] }, byPeople("Cy"), 2, [0n, 0n, 1n]],
    "buckets that nobody answers": [
      { resolution: FEED, outcomes: ["< 1", "between 1 and 2", ">= 2"] },
      () => world.chain.warpTo(p.time + HOUR),
      1,
      [1n, 1n, 1n],
    ],
    "a scale": [{ resolution: FEED, scale: "2000 to 6000" }, byFeed(3000), 0, [e18(0.25), e18(0.75)]],
  } as const;

  for (const [name, [keys, answer, slot, payouts]] of Object.entries(CASES)) {
    it(`pays ${name}, from the market maker to redemption, with the keeper reporting`, async () => {
      const condition = await prepare(keys);
      const shares = await trade(condition, slot);
      await answer(condition.id);
      await p.keeper().round();
      expect(await payoutsOf(condition)).to.deep.equal(payouts);
      expect(await redeem(condition, slot)).to.equal((shares * payouts[slot]) / payouts.reduce((a, b) => a + b));
    });
  }

  it("serves a market of five minutes, whose condition someone else prepared first", async () => {
    const now = await world.chain.now();
    const input = { time: now + 360, startsAt: now + 60, resolution: { ...FEED, condition: "> start" } };
    const { adapter, id } = await p.oracle().tryAsk(input as never);
    const { inputs } = getAbiItem({ abi: conditionalTokensReporterAbi, name: "conditionIdOf" });
    const key = keccak256(encodeAbiParameters(inputs, [adapter, id, { ranges: [], splitsAmbiguous: false }]));
    await tokens().send("bob", "prepareCondition", reporter().address, key, 2n);

    const condition = await prepare(input);
    expect(condition.conditionId).to.equal(await tokens().read.getConditionId([reporter().address, key, 2n]));
    expect((await prepare(input)).hashes).to.be.empty;
    const shares = await trade(condition, 0);
    await expectRevert(reporter().send("bob", "report", condition.conditionId), "AnswerPending");
    await world.chain.warpTo(now + 300);
    await p.outside().publish("chainlink", "ETH/USD", e18(3001));
    await world.chain.warpBy(600);
    await p.resolve(condition);
    expect(await redeem(condition, 0)).to.equal(shares);
    expect((await reporter().send("bob", "report", condition.conditionId)).logs).to.be.empty;
  });

  it("reports an early YES early, to every condition on the question", async () => {
    const keys = { early: true, resolution: onUma() };
    const conditions = [await prepare(keys), await prepare({ ...keys, ambiguous: "half" })];
    expect(conditions[1].id).to.equal(conditions[0].id);
    await p.oracle("proposer").propose(conditions[0].id, "yes");
    await world.chain.warpBy(DAY);
    await p.keeper().round();
    for (const condition of conditions) expect(await payoutsOf(condition)).to.deep.equal([1n, 0n]);
  });

  it("reports a condition that is prepared after the keeper has done with its question", async () => {
    const keys = { resolution: onUma(), early: true };
    const [{ id }, keeper] = [await p.ask(keys), p.keeper()];
    await p.oracle("proposer").propose(id, "yes");
    await world.chain.warpBy(DAY);
    for (let i = 0; i < 3; i++) {
      await keeper.round();
      await world.chain.node.mine({ blocks: 2000 });
    }
    const { adapter, question } = await p.oracle().status(id);
    const rule = { ranges: [], splitsAmbiguous: false };
    await reporter().send("bob", "prepare", adapter, question, rule);
    await keeper.round();
    const [[conditionId]] = await reporter().read.conditionsOn([adapter, id, 0n, 1n]);
    expect(await payoutsOf({ conditionId, slots: ["YES", "NO"] })).to.deep.equal([1n, 0n]);
  });

  it("binds a condition once, and refuses an unknown one and outcomes that overlap", async () => {
    const { adapter, question, id } = await prepare({ resolution: onUma() });
    await reporter().send("bob", "prepare", adapter, question, { ranges: [], splitsAmbiguous: false });
    expect((await reporter().read.conditionsOn([adapter, id, 0n, 9n]))[0]).to.have.length(1);
    await expectRevert(reporter().send("bob", "report", zeroHash), "UnknownCondition");
    const ranges = [
      { low: 0n, high: 1n },
      { low: 1n, high: 2n },
    ];
    await expectRevert(
      reporter().send("bob", "prepare", adapter, question, { ranges, splitsAmbiguous: false }),
      "RangesOverlap",
    );
  });
});
