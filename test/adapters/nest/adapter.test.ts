import { expect } from "chai";
import { encodeErrorResult, encodeFunctionData, parseAbi, parseEther, parseUnits, zeroAddress } from "viem";
import { nest } from "../../../adapters/nest/index.js";
import { DAY, HOUR } from "../../../core/question.js";
import { iNestPlatformAbi } from "../../../generated/abis.js";
import { NestAdapter, StandInNest, StandInToken } from "../../../generated/artifacts.js";
import { PriceCaller, ScriptedOracle } from "../../../generated/fixtures.js";
import { expectRevert, wordReverter } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { Asking, AT_LEAST_3000, PENDING, script, UNANSWERED } from "../kit/prices/support.js";
import { mine, proofFrom } from "./support.js";

const SPAN = 3;
const FEE = parseEther("0.001");
const YES = { outcome: "yes", value: e18(3200) };
const quoteFor = (price) => e18(2000) / BigInt(price);

for (const older of [false, true]) {
  describe(`the NEST adapter, on the ${older ? "older" : "newer"} build`, () => {
    const world = useWorld();
    const charged = older ? FEE : 0n;
    let platform, adapter, time;

    const atNest = (functionName, ...args) =>
      world.chain.send("alice", { address: platform, abi: StandInNest.abi, functionName, args });
    const token = (decimals) => world.chain.deploy(StandInToken, ["T", decimals]);
    const post = (price) => atNest("post", 0n, 1n, [quoteFor(price)]);
    const setSpan = (span) => atNest("setConfig", [4, span, 100]);
    const balance = (address) => world.chain.client.getBalance({ address });

    function ask(change = {}) {
      const terms = {
        condition: AT_LEAST_3000,
        channel: 0,
        pair: 0,
        span: SPAN,
        maxAge: 5,
        unitDecimals: 18,
        tokenDecimals: 18,
      };
      return new Asking(world, nest, { ...terms, ...change }, time, adapter).ask();
    }

    /** Makes the last block at the question's time the one so many after the latest, and proves it. */
    async function endAfter(blocks) {
      await mine(world, blocks - 1);
      await world.chain.warpTo(time);
      await world.chain.warpTo(time + 1);
      return proofFrom(world, (await world.chain.client.getBlockNumber()) - 1n);
    }

    beforeEach(async () => {
      time = (await world.chain.now()) + DAY;
      platform = await world.chain.deploy(StandInNest, [older, SPAN]);
      adapter = await world.chain.deploy(NestAdapter, [platform]);
      await atNest("open", await token(18), e18(2000), [zeroAddress], 10);
    });

    it("takes a quote from the block at which it has been verified, and not the block before", async () => {
      const question = await ask();
      await post(3200);
      await post(2500);
      await endAfter(SPAN - 1);
      await mine(world, SPAN);
      expect(await question.settle()).to.deep.equal(YES);
    });

    it("ignores a quote that was taken in its last block of verification", async () => {
      const question = await ask();
      await post(3200);
      await post(1);
      await mine(world, SPAN - 1);
      await world.chain.nextBlockAt(time);
      await atNest("take", 0n, 0n, 1n, 1n, quoteFor(2500));
      expect(await question.settle()).to.deep.equal(YES);
    });

    it("is fresh for exactly maxAge blocks", async () => {
      const [fresh, stale] = [await ask(), await ask({ maxAge: 4 })];
      await post(3200);
      await endAfter(SPAN + 5);
      expect([await fresh.settle(), await stale.settle()]).to.deep.equal([YES, UNANSWERED]);
    });

    for (const [posts, how] of [
      [0, "panics"],
      [1, "gives zeros"],
      [2, "panics"],
    ] as const) {
      it(`gives no answer when ${posts} quotes are all too new, and NEST ${how}`, async () => {
        const question = await ask();
        await endAfter(1);
        for (let i = 0; i < posts; i++) await post(3200);
        expect(await question.settle()).to.deep.equal(UNANSWERED);
      });
    }

    it("inverts a quote for any decimals and unit, and rounds down to 8 decimals", async () => {
      const channels = [
        [18, "2000", 18, quoteFor(3000), "3000"],
        [6, "2000", 8, 4_000_000n, "50000"],
        [0, "3", 0, 7n, "0.42857142"],
        [24, "0.5", 36, 10n ** 36n / 4n, "2"],
        [18, "1", 18, 10n ** 27n, "0"],
      ] as const;
      const questions = [];
      for (const [unitDecimals, unit, tokenDecimals, quote] of channels) {
        const channel = questions.length + 1;
        await atNest(
          "open",
          await token(unitDecimals),
          parseUnits(unit, unitDecimals),
          [await token(tokenDecimals)],
          0,
        );
        await atNest("post", channel, 1n, [quote]);
        questions.push(await ask({ channel, unitDecimals, tokenDecimals, maxAge: 7 * DAY }));
      }
      await endAfter(SPAN);
      for (const [i, question] of questions.entries())
        expect((await question.settle()).value).to.equal(e18(channels[i][4]));
    });

    it("pays only what NEST charges, and returns the rest to a contract wallet", async () => {
      const question = await ask();
      const wallet = await world.chain.deploy(PriceCaller);
      await post(3200);
      const args = [adapter, encodeFunctionData(question.call(await endAfter(SPAN))), false] as const;
      await world.chain.send("bob", {
        address: wallet,
        abi: PriceCaller.abi,
        functionName: "forward",
        args,
        value: 5n * FEE,
      });
      expect(await question.answer()).to.deep.equal(YES);
      expect([await balance(wallet), await balance(platform), await balance(adapter)]).to.deep.equal([
        5n * FEE - charged,
        charged,
        0n,
      ]);
    });

    it(
      older ? "cannot be closed by withholding the fee" : "needs none of the fee that the channel reports",
      async () => {
        const [first, second] = [await ask(), await ask({ maxAge: 6 })];
        await post(3200);
        const proof = await endAfter(SPAN);
        if (older) await expectRevert(first.resolve(proof, { value: FEE - 1n }), "NestFeeTooLow", [FEE - 1n, FEE]);
        expect(await first.resolve(proof, { value: charged })).to.deep.equal(YES);
        await world.chain.warpTo(second.deadline);
        if (older) await expectRevert(second.resolve("0x", { gas: 5_000_000n }), "NestFeeTooLow", [0n, FEE]);
        expect(await second.resolve("0x", { value: charged + 1n })).to.deep.equal(YES);
        expect([await balance(platform), await balance(adapter)]).to.deep.equal([2n * charged, 0n]);
      },
    );

    it("waits while the span is not the pinned one, keeps the height, and closes at the deadline", async () => {
      const question = await ask();
      await post(3200);
      await endAfter(SPAN);
      await setSpan(SPAN + 1);
      expect(await question.settle()).to.deep.equal(PENDING);
      expect(await question.progress()).to.deep.include({ stage: "open", steps: [] });
      await world.chain.warpTo(question.deadline);
      const rewind = await world.chain.snapshot();
      expect((await question.progress()).steps[0].action).to.equal("close");
      expect(await question.settle()).to.deep.equal(UNANSWERED);
      await rewind();
      await setSpan(SPAN);
      expect(await question.settle()).to.deep.equal(YES);
    });

    if (older) return;

    it("takes no other failure of NEST for want of a price, but closes on it at the deadline", async () => {
      const question = await ask();
      await post(3200);
      const proof = await endAfter(SPAN);
      const read = (functionName, ...args) =>
        world.chain.client.readContract({ address: platform, abi: iNestPlatformAbi, functionName, args });
      const [config, channel] = [await read("getConfig"), await read("getChannelInfo", 0n)];
      await setSpan(SPAN + 1);
      await question.resolve(proof);

      await world.chain.node.setCode({ address: platform, bytecode: ScriptedOracle.deployedBytecode });
      expect(await question.progress()).to.deep.include({ stage: "open", steps: [] });
      await script(world, platform, iNestPlatformAbi, "getConfig", "returns", config);
      await script(world, platform, iNestPlatformAbi, "getChannelInfo", "returns", channel);
      for (const reason of ["0x", encodeErrorResult({ abi: parseAbi(["error Panic(uint256)"]), args: [0x32n] })]) {
        await script(world, platform, iNestPlatformAbi, "findPrice", "reverts", reason);
        await expectRevert(question.resolve(), "NestUnreadable", [reason]);
      }
      await world.chain.warpTo(question.deadline);
      expect(await question.settle()).to.deep.equal(UNANSWERED);
    });

    it("takes plain payments only from NEST", async () => {
      await expectRevert(
        world.chain.client.call({ account: world.chain.accounts.bob, to: adapter, value: 1n }),
        "OnlyNestRefunds",
      );
    });

    it("refuses a token with no decimals, or with more than 36", async () => {
      await atNest(
        "open",
        zeroAddress,
        1n,
        [platform, world.chain.accounts.bob, await token(37), await wordReverter(world)],
        0,
      );
      for (const pair of [0, 1, 3]) await expectRevert(ask({ channel: 1, pair }), "TokenWithoutDecimals");
      await expectRevert(ask({ channel: 1, pair: 2, tokenDecimals: 37 }), "UnsupportedDecimals");
    });

    it("can be asked until an hour after the time, and later once the height is known", async () => {
      await post(3200);
      await endAfter(SPAN);
      await world.chain.nextBlockAt(time + HOUR);
      const question = await ask();
      await world.chain.nextBlockAt(time + HOUR + 1);
      await expectRevert(ask({ maxAge: 6 }), "TooLateToProveHeight");
      await question.settle();
      expect(await (await ask({ maxAge: 6 })).resolve()).to.deep.equal(YES);
    });
  });
}
