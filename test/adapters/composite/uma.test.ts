import { expect } from "chai";
import { DAY } from "../../../core/question.js";
import { Outside } from "../../../sandbox/outside.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { iOptimisticAdapterAbi } from "../../../generated/abis.js";
import { QuorumAdapter } from "../../../generated/artifacts.js";
import { useReleaseWorld } from "../../release/world.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { approve, contextOf, e18, requestsAtUma, usdc, useWorld } from "../../support/world.js";
import { priorOf, proofOf, proofsOf, useFamily } from "./family.js";

const text = { title: "It happens", description: "Resolves YES if Reuters reports it." };

for (const [whose, use] of Object.entries({ "today's": useWorld, "the release's": useReleaseWorld })) {
  describe(`a quorum over ${whose} UMA adapters`, () => {
    const family = useFamily(use());
    const { world, leaf, leaves, fallback, ask, open, resolve, answer } = family;
    let address;
    beforeEach(async () => void (address = await world.chain.deploy(QuorumAdapter)));
    const quorum = (...args) => family.ref(address, family.quorum(...args).question.terms);

    async function source(resolution) {
      const input = {
        time: family.when.time,
        text,
        resolution: [resolution].flat().map((one) => ({ window: 3 * DAY, ...one })),
      };
      return (await prepareQuestion(await contextOf(world), input, world.chain.accounts.creator)).ref;
    }
    const uma = (backend, more = {}) => source({ backend, ...more });
    const feed = { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000" };

    it("is refused if UMA's voters could reach it alone, on any oracles and identifiers", async () => {
      const all = [
        await uma("uma-v2"),
        await uma("uma-v2", { condition: "> 1" }),
        await uma("uma-v3"),
        await uma("uma-skinny"),
      ];
      for (const [i, one] of all.entries()) {
        for (const other of all.slice(i + 1)) {
          await expectRevert(ask(quorum(2, [one, leaf(1), other])), "UmaDecidesAlone", [2n, 2n]);
        }
      }
      await expectRevert(ask(quorum(3, [...all, leaf(1)])), "UmaDecidesAlone", [4n, 3n]);
    });

    it("finds UMA inside a child, and counts that child once", async () => {
      const [list, skinny] = [
        await source([feed, { backend: "uma-v2" }, { backend: "uma-v3" }]),
        await uma("uma-skinny"),
      ];
      await expectRevert(ask(quorum(2, [list, leaf(1), skinny])), "UmaDecidesAlone", [2n, 2n]);
      await expectRevert(ask(fallback([quorum(2, [skinny, await uma("uma-v2")]), leaf(1)])), "UmaDecidesAlone");
      await ask(quorum(2, [list, ...leaves(2)]));
    });

    if (use === useWorld) {
      it("is refused if the validators could reach it alone, through staking", async () => {
        const resolution = [{ backend: "validators" }, { backend: "staking", arbitrator: { backend: "validators" } }];
        const two = [await source(resolution[0]), await source(resolution[1])];
        await expectRevert(ask(quorum(2, [...two, leaf(1)])), "ValidatorsDecideAlone", [2n, 2n]);
        await ask(quorum(3, [...two, leaf(1)]));

        const input = { time: family.when.time, text, quorum: 2, resolution: [...resolution, feed] };
        const { findings } = await failureOf(
          prepareQuestion(await contextOf(world), input, world.chain.accounts.creator),
        );
        expect(findings[0].message).to.include("2 of the 3 sources rest on validators");
      });
    }

    it("is taken where they need another source to agree", async () => {
      const two = [await uma("uma-v2"), await uma("uma-v3")];
      await ask(quorum(3, [...two, leaf(1)]));
      await ask(quorum(3, [...two, await source(feed), await source({ backend: "validators" }), leaf(1)]));
    });

    it("does not count a UMA question that its children only wait for", async () => {
      const first = await uma("uma-v2");
      const waiting = [1, 2].map((key) => leaf(key, { kind: "bonded", priors: [first] }));
      await ask(fallback([first, quorum(2, waiting, [priorOf(first)])]));
    });

    describe("with a reward on OOv2", () => {
      async function sponsor({ adapter, question }) {
        await approve(world, "creator", adapter);
        const args = [question, usdc(50), world.chain.accounts.creator] as const;
        await world.chain.send("creator", {
          address: adapter,
          abi: iOptimisticAdapterAbi,
          functionName: "sponsor",
          args,
        });
      }
      const atUma = () => requestsAtUma(world);

      for (const nested of [false, true]) {
        it(`publishes it only if the others leave it open, in any order${nested ? ", from inside a list" : ""}`, async () => {
          const rewarded = await uma("uma-v2");
          await sponsor(rewarded);
          const rewind = await world.chain.snapshot();
          for (const place of [0, 1, 2]) {
            for (const [second, outcome, sent] of [
              ["yes", "yes", 0],
              ["no", "pending", 1],
            ]) {
              await rewind();
              const ref = await open(
                quorum(2, leaves(2).toSpliced(place, 0, nested ? fallback([rewarded, leaf(3)]) : rewarded)),
              );
              await resolve(ref, proofsOf(...[proofOf("yes"), proofOf(second)].toSpliced(place, 0, "0x")));
              expect([(await answer(ref))[0], await atUma()]).to.deep.equal([outcome, sent]);
            }
          }
        });
      }

      it("does not publish it from a list whose feed answers", async () => {
        const list = await ask(await source([{ ...feed, backend: "pricehub" }, { backend: "uma-v2" }]));
        await sponsor((await family.read(list, "childrenOf"))[1]);
        await world.chain.warpTo(family.when.time - 60);
        await new Outside(world).publish("pricehub", "ETH/USD", e18(3100));
        await world.chain.warpTo(family.when.time + 1);
        await resolve(list);
        expect([(await answer(list))[0], await atUma()]).to.deep.equal(["yes", 0]);
      });
    });
  });
}
