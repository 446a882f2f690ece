import { expect } from "chai";
import { DAY, HOUR } from "../../../core/question.js";
import { connectionAs, Outside } from "../../../sandbox/outside.js";
import { createKeeper, createOracleClient, ValoraClient } from "../../../sdk/index.js";
import { balanceOf, e18, requestsAtUma, usdc, useWorld } from "../../support/world.js";

const text = { title: "It happens", description: "Resolves YES if Reuters reports it.", sources: ["Reuters"] };
const UMA = { backend: "uma-v2", reward: "50 USDC" };
const FEEDS = ["ETH/USD", "BTC/USD"].map((feed) => ({ backend: "chainlink", feed, condition: ">= 3000" }));

describe("publishing a source", () => {
  const world = useWorld();
  const oracle = (who = "creator") => createOracleClient(connectionAs(world, who));
  const atUma = () => requestsAtUma(world);
  const ask = async (resolution, quorum?) => (await oracle().ask({ time, text, resolution, quorum })).id;
  const outcomeOf = async (id) => (await oracle().status(id)).outcome;
  let time, keeper;
  beforeEach(async () => {
    time = (await world.chain.now()) + 3 * DAY;
    keeper = createKeeper(connectionAs(world, "keeper"));
  });

  async function show(...prices) {
    await world.chain.warpTo(time - 60);
    for (const [i, price] of prices.entries()) await new Outside(world).publish("chainlink", FEEDS[i].feed, e18(price));
  }

  const settlers = { resolve: (id) => oracle("keeper").resolve(id), "a keeper": () => keeper.round() };
  for (const [name, settle] of Object.entries(settlers)) {
    describe(`by ${name}`, () => {
      async function settleAt(id, ...delays) {
        for (const delay of delays) {
          await world.chain.warpTo(time + delay);
          await settle(id);
        }
      }

      async function expectRefund(id, delay) {
        expect([await outcomeOf(id), await atUma()]).to.deep.equal(["yes", 0]);
        await settleAt(id, delay);
        await oracle().withdraw();
        expect(await balanceOf(world, "creator")).to.equal(usdc(1e6));
      }

      for (const place of [0, 2]) {
        for (const [when, delays] of Object.entries({ "on time": [1, 600, 2 * HOUR], late: [5 * DAY, 6 * DAY] })) {
          it(`is left out, ${when}, when feeds decide a quorum with UMA in place ${place + 1}`, async () => {
            const id = await ask(FEEDS.toSpliced(place, 0, UMA), 2);
            await show(3100, 3100);
            await settleAt(id, ...delays);
            await expectRefund(id, 30 * DAY);
          });
        }
      }

      it("is left out when the quorum can only be unanswered", async () => {
        const id = await ask([UMA, ...FEEDS], 2);
        await settleAt(id, 2 * HOUR);
        expect([await outcomeOf(id), await atUma()]).to.deep.equal(["unanswered", 0]);
      });

      it("is left out when an earlier source of a list answers", async () => {
        const id = await ask([FEEDS[0], UMA]);
        await show(3100);
        await settleAt(id, 1, 600);
        await expectRefund(id, 700);
      });

      it("is done as soon as the feeds disagree", async () => {
        const id = await ask([UMA, ...FEEDS], 2);
        await show(3100, 2900);
        await settleAt(id, 1, 600);
        expect(await atUma()).to.equal(1);
      });

      it("is done at once beside sources that are slow themselves", async () => {
        const id = await ask([UMA, { backend: "validators" }, FEEDS[0]], 2);
        await show(3100);
        await settleAt(id, 1);
        expect(await atUma()).to.equal(1);
      });

      it("is done when a feed gives no reply", async () => {
        const id = await ask([UMA, ...FEEDS], 2);
        await show(3100, 3100);
        const { address } = world.network.backends.chainlink.feeds["BTC/USD"];
        await world.chain.node.setCode({ address, bytecode: "0x5f5ffd" });
        await settleAt(id, 1, HOUR);
        expect(await atUma()).to.equal(1);
      });
    });
  }

  describe("by a keeper, for a source of a decided quorum", () => {
    async function expectPublished() {
      await show(3100, 3100);
      await world.chain.warpTo(time + 2 * HOUR);
      await keeper.round();
      expect(await atUma()).to.equal(1);
    }

    it("is done if it was a question of its own first", async () => {
      await ask(UMA);
      await ask([UMA, ...FEEDS], 2);
      await expectPublished();
    });

    it("is done if it has a market of its own", async () => {
      await ask([UMA, ...FEEDS], 2);
      await new ValoraClient(connectionAs(world, "creator")).proposeClaim({ ...text, endsAt: time, resolution: UMA });
      await expectPublished();
    });

    it("is done if another question needs it", async () => {
      await ask([UMA, ...FEEDS], 2);
      await ask([UMA, FEEDS[0]]);
      await expectPublished();
    });
  });

  it("waits for a keeper of another shard to settle the feeds", async () => {
    const id = await ask([UMA, ...FEEDS], 2);
    const count = 16;
    const shardOf = (source) => Number(BigInt(source.id) % BigInt(count)) + 1;
    const shard = { index: shardOf((await oracle().status(id)).children[0]), count };
    await show(3100, 3100);
    await world.chain.warpTo(time + 600);
    await createKeeper({ ...connectionAs(world, "keeper"), shard }).round();
    expect(await atUma()).to.equal(0);
  });
});
