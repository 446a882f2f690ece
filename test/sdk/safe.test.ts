import { expect } from "chai";
import { encodeFunctionData, erc20Abi, zeroHash } from "viem";
import { createValidatorClient } from "../../adapters/validators/client/index.js";
import { UnconfirmedError } from "../../core/errors.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { DAY } from "../../core/question.js";
import { timelockControllerAbi, valoraMarketAbi } from "../../generated/abis.js";
import { connectionAs, Outside } from "../../sandbox/outside.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { useStage } from "../deploy/stage.js";
import { failureOf } from "../support/reverts.js";
import { deploySafe } from "../support/safe.js";
import { balanceOf, collateralOf, e18, usdc, useWorld } from "../support/world.js";
import { clientFor } from "./market/support.js";

describe("a Safe, from its makers' bytecode", () => {
  const world = useWorld();
  const give = (who, address, to, amount) =>
    world.chain.send(who, { address, abi: erc20Abi, functionName: "transfer", args: [to, amount], gas: 1_000_000n });
  const twoOfThree = ({ chain } = world) =>
    deploySafe(chain, [chain.accounts.alice, chain.accounts.bob, chain.accounts.keeper], 2);

  describe("as a validator", () => {
    let id;
    const as = (who) => createValidatorClient(connectionAs(world, who));
    const vote = (safe, more = {}) => ({
      id,
      vote: "YES",
      evidence: { source: "FDA", doi: "10.1/x" },
      validator: safe.address,
      ...more,
    });

    async function bonded(safe) {
      await give("treasury", vlrOn(world.network).address, safe.address, e18(2000));
      await createValidatorClient({ ...connectionAs(world, "alice"), walletClient: safe.wallet() }).stake(e18(2000));
      const time = (await world.chain.now()) + 10 * DAY;
      const text = { title: "It is approved", description: "YES if the FDA says so." };
      ({ id } = await createOracleClient(connectionAs(world, "creator")).ask({
        time,
        text,
        resolution: { backend: "validators" },
      }));
      await world.chain.warpTo(time + 1);
      return safe;
    }

    it("votes by the signature of its one owner", async () => {
      const safe = await bonded(await deploySafe(world.chain, [world.chain.accounts.alice], 1));
      await as("alice").attest(vote(safe));
      expect((await as("alice").votes(id)).map(({ validator }) => validator)).to.deep.equal([safe.address]);
    });

    for (const [first, second] of [
      ["alice", "bob"],
      ["bob", "alice"],
    ]) {
      it(`votes once enough owners have signed: ${first}, then ${second}`, async () => {
        const safe = await bonded(await twoOfThree());
        const { signature: cosigned } = await as(first).sign(vote(safe));
        expect((await failureOf(as(first).attest(vote(safe, { cosigned })))).message).to.include("needs 1 more");
        await as(second).attest(vote(safe, { cosigned }));
        expect((await as(first).votes(id)).map(({ validator }) => validator)).to.deep.equal([safe.address]);
      });
    }

    it("refuses a stranger, and an owner's signature of another vote", async () => {
      const safe = await bonded(await twoOfThree());
      expect((await failureOf(as("creator").sign(vote(safe)))).message).to.include("not by an owner");
      const { signature: cosigned } = await as("alice").sign(vote(safe, { vote: "NO" }));
      expect((await failureOf(as("bob").sign(vote(safe, { cosigned })))).message).to.include("another vote");
    });
  });

  describe("as a trader", () => {
    let safe, claim, order;
    beforeEach(async () => {
      safe = await twoOfThree();
      await give("alice", collateralOf(world), safe.address, usdc(100));
      const resolution = { backend: "uma-v3" };
      claim = await clientFor(world, "creator").proposeClaim({
        title: "It rains",
        description: "Resolves YES if it does.",
        sources: ["Reuters"],
        endsAt: (await world.chain.now()) + 3 * DAY,
        resolution,
      });
      await world.chain.warpTo(claim.opensAt);
      order = { claimId: claim.id, side: "YES", amount: usdc(100) };
    });

    it("buys and redeems, though its wallet's hashes are not the chain's", async () => {
      const trader = clientFor(world, undefined, { walletClient: safe.wallet() });
      await trader.buyShares(order);
      const { shares } = await trader.getPosition(claim.id);
      await world.chain.warpTo(claim.endsAt + 1);
      await new Outside(world).propose(claim.questionId, "yes");
      await world.chain.warpBy(DAY);
      await clientFor(world, "keeper").settleClaim(claim.id);
      await trader.redeemShares(claim.id, "YES");
      expect(await balanceOf(world, safe.address))
        .to.equal(shares.YES)
        .and.to.be.above(usdc(100));
    });

    it("is told that the outcome is unknown, with the hash, if its owners take longer than it waits", async () => {
      const trader = clientFor(world, undefined, { walletClient: safe.wallet(() => false), receiptTimeout: 0.2 });
      const error = await failureOf(trader.buyShares(order));
      expect(error).to.be.instanceOf(UnconfirmedError);
      expect(error.message).to.include(error.hash);
    });
  });

  describe("as the multisig", () => {
    const stage = useStage();

    it("governs a deployment through the timelock", async () => {
      const { chain } = stage;
      const safe = await twoOfThree(stage);
      const governance = { multisig: safe.address, timelockDelay: 3600 };
      const { contracts } = (await stage.deploy({ settings: { ...stage.settings, governance } })).network;
      const [timelock, market] = [
        { ...contracts.TimelockController, abi: timelockControllerAbi },
        { ...contracts.ValoraMarket, abi: valoraMarketAbi },
      ];
      const call = [
        market.address,
        0n,
        encodeFunctionData({ ...market, functionName: "setFee", args: [75n] }),
        zeroHash,
        zeroHash,
      ];
      await safe.send({ ...timelock, functionName: "schedule", args: [...call, 3600n] });
      await chain.warpBy(3600);
      await chain.send("bob", { ...timelock, functionName: "execute", args: call });
      expect(await chain.client.readContract({ ...market, functionName: "feeBps" })).to.equal(75);
    });
  });
});
