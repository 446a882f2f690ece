import { expect } from "chai";
import { createPublicClient, custom, toEventSelector, toFunctionSelector, zeroHash } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { explain } from "../../../core/rpc/explain.js";
import { failureOf } from "../../support/reverts.js";
import { contextOf, useWorld } from "../../support/world.js";
import { BACKENDS, LIVENESS, REWARD, Uma } from "./support.js";

for (const backend of BACKENDS) {
  describe(`${backend}: the definition`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);

    it("reports each stage with its times and stakes", async () => {
      const q = await uma.draft();
      await q.sponsor("creator");
      const { time, deadline } = q.question;
      const stakes = { token: q.terms.token, bond: uma.money.posted, reward: REWARD };
      await world.chain.warpTo(time);
      expect(await q.progress()).to.deep.include({ stage: "waiting", wakeAt: time + 1, steps: [], stakes });
      await world.chain.warpTo(time + 1);
      await q.work();
      expect(await q.progress()).to.deep.include({ stage: "open", wakeAt: deadline, proposals: [], stakes });

      await q.propose("no");
      const expiresAt = (await world.chain.now()) + LIVENESS;
      const proposed = await q.progress();
      expect(proposed).to.deep.include({ stage: "proposed", wakeAt: expiresAt, steps: [], stakes });
      expect(proposed.next[0]).to.include({ what: "dispute the proposal", until: expiresAt });
      expect(proposed.proposals[0]).to.include({
        answer: "no",
        payee: world.chain.accounts.proposer,
        expiresAt,
        disputed: false,
      });

      await q.dispute();
      const disputed = await q.progress();
      expect(disputed).to.deep.include({
        stage: "disputed",
        wakeAt: (await world.chain.now()) + HOUR,
        steps: [],
        stakes,
      });
      expect(disputed.next.at(-1).from).to.equal(expiresAt + 30 * DAY);
      await q.vote("no");
      expect(await q.progress()).to.deep.include({
        stage: "ready",
        next: [{ what: "settle it as no", who: "anyone" }],
      });
    });

    it("watches for what is done at the oracle, and for nothing about other questions", async () => {
      const [other, q] = [await uma.open(), await uma.open()];
      const [{ address, events, keyOf }] = uma.definition.signals(world.network);
      async function wakes(act) {
        const { watch = [] } = await q.progress();
        const logs = (await act()).logs.filter(
          (log) =>
            log.address === address.toLowerCase() && events.some((event) => toEventSelector(event) === log.topics[0]),
        );
        expect(logs).not.to.be.empty;
        return logs.some((log) => watch.includes(keyOf(log)));
      }
      await q.work();
      if (backend !== "uma-v2") await q.propose("yes");
      else
        expect(await wakes(async () => uma.run("bob", (await q.attempt()).propose(0n, world.chain.accounts.bob)))).to.be
          .true;
      await other.propose("yes");
      expect(await wakes(() => other.dispute())).to.be.false;
      expect(await wakes(() => q.dispute())).to.be.true;
      const { settle } = await q.attempt();
      const voteAndSettle = async () => (await q.vote("no"), uma.run("bob", settle));
      expect(await wakes(voteAndSettle)).to.be.true;
    });

    it("says why there is nothing to dispute, or to vote on", async () => {
      const q = await uma.open();
      await q.work();
      expect((await failureOf(q.dispute())).message).to.include("has no proposal");
      await q.propose("yes");
      expect((await failureOf(q.vote("yes"))).message).to.include("nothing to vote on");
      const byKey = async (proposal) =>
        uma.definition.dispute(await contextOf(world), await q.asked(), { disputer: uma.address, proposal });
      expect((await failureOf(byKey(zeroHash))).message).to.include(`no proposal ${zeroHash}`);
      expect(await byKey((await q.progress()).proposals[0].key)).to.have.length(1);
      await world.chain.warpBy(LIVENESS);
      expect((await failureOf(q.dispute())).message).to.include("time to dispute the proposal ended");
      expect((await failureOf((await uma.disputed()).dispute())).message).to.include("disputed already");
    });

    it("puts UMA's own refusals into words, and refuses a proposal before any approval", async () => {
      const q = await uma.open();
      await q.propose("yes");
      const said = async (work) => explain(await failureOf(work), [uma.definition.reverts]).message;
      const block = await world.chain.client.getBlockNumber();
      expect(await said(q.propose("no"))).to.include("An earlier proposal");
      expect(await world.chain.client.getBlockNumber()).to.equal(block);

      const attempt = await q.attempt();
      const late = await attempt.dispute(world.chain.accounts.bob);
      expect(await said(uma.run("bob", attempt.settle))).to.include("nothing to settle");
      await world.chain.warpBy(LIVENESS);
      expect(await said(uma.run("bob", ...late))).to.include("cannot be disputed");
    });

    it("does not take a failing endpoint for a vote that is still open", async () => {
      const q = await uma.disputed();
      await q.vote("yes");
      const selector = toFunctionSelector(uma.reader.adapterAbi.find(({ name }) => name === "standingOf"));
      const request = (call) =>
        call.params?.[0]?.data?.startsWith(selector)
          ? Promise.reject({ code: -32603, message: "upstream timed out" })
          : world.chain.provider.request(call);
      const client = createPublicClient({ transport: custom({ request }, { retryCount: 0 }) });
      const failure = await failureOf(
        uma.definition.progress({ ...(await contextOf(world)), client }, await q.asked()),
      );
      expect(failure.message).to.include("upstream timed out");
    });
  });
}
