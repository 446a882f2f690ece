import { expect } from "chai";
import { DAY, HOUR } from "../../../core/question.js";
import { AwkwardAdapter, BulkAsker } from "../../../generated/fixtures.js";
import { balanceOf, e18 } from "../../support/world.js";
import { price, useStage } from "./support.js";

const stepsOf = ({ sent }) => sent.map(({ backend, action }) => `${backend} ${action}`);

describe("a keeper's steps", () => {
  const stage = useStage();

  it("publishes a request, reports its proposal once, and settles it the moment it expires", async () => {
    const ref = await stage.ask({ backend: "uma-v2" });
    const keeper = stage.keeper();
    expect(await keeper.round()).to.deep.include({ sent: [], wakeAt: stage.time + 1 });
    await stage.passTime();
    expect(stepsOf(await keeper.round())).to.deep.equal(["uma-v2 publish"]);

    await stage.client("proposer").propose(ref.id, "no");
    const expiresAt = (await stage.chain.now()) + 2 * HOUR;
    await stage.chain.warpTo(expiresAt - 600);
    expect(await keeper.round()).to.deep.include({ sent: [], wakeAt: expiresAt });
    await stage.chain.warpTo(expiresAt);
    expect(await keeper.round()).to.include({ wakeAt: undefined });

    expect(await stage.outcomeOf(ref)).to.equal("no");
    expect(keeper.heard("proposal")).to.have.length(1);
    expect(keeper.heard("proposal")[0]).to.include({ id: ref.id, answer: "no", expiresAt, left: 600 });
    expect(keeper.heard("resolved")[0]).to.include({ id: ref.id, outcome: "no" });
    expect(keeper.status()).to.include({ open: 0, inFlight: 0, rounds: 4 });
  });

  it("settles when it is first started five days after a proposal, and past the deadline", async () => {
    const backends = ["uma-v2", "uma-v3", "uma-skinny"];
    const refs = [];
    for (const backend of backends) refs.push(await stage.ask({ backend, window: "3d" }));
    const [priced, idle] = [
      await stage.ask(price("< 3000", { window: "3d" })),
      await stage.ask({ backend: "uma-v3", window: "4d" }),
    ];
    await stage.passTime();
    for (const { id } of refs) await stage.client("proposer").propose(id, "yes");
    await stage.upstream("chainlink").publish(stage, "ETH/USD", e18(2000));
    await stage.chain.warpBy(5 * DAY);

    const { sent } = await stage.keeper().round();
    expect(await stage.outcomesOf([...refs, priced, idle])).to.deep.equal(["yes", "yes", "yes", "no", "unanswered"]);
    expect(sent.filter(({ action }) => action === "close").map(({ id }) => id)).to.deep.equal([idle.id]);
  });

  it("closes a question whose feed has stopped answering, at its deadline and no sooner", async () => {
    const ref = await stage.ask(price(">= 3000"));
    await stage.passTime();
    const { address } = stage.network.backends.chainlink.feeds["ETH/USD"];
    await stage.chain.node.setCode({ address, bytecode: "0x5f5ffd" });
    const keeper = stage.keeper();
    await stage.chain.warpTo(ref.question.deadline - 1);
    expect(await keeper.round()).to.deep.include({ sent: [], wakeAt: ref.question.deadline });
    await stage.chain.warpTo(ref.question.deadline);
    expect(stepsOf(await keeper.round())).to.deep.equal(["chainlink close"]);
    expect(await stage.outcomeOf(ref)).to.equal("unanswered");
  });

  it("records a PriceHub word and a NEST height the moment they are due", async () => {
    const refs = [];
    for (const backend of ["nest", "pricehub"]) {
      for (const condition of [">= 3000", ">= 4000"]) refs.push(await stage.ask(price(condition, { backend })));
    }
    await stage.chain.warpTo(stage.time - 600);
    for (const backend of ["nest", "pricehub"]) await stage.upstream(backend).publish(stage, "ETH/USD", e18(3100));
    await stage.mine(30);
    const keeper = stage.keeper();
    await stage.chain.warpTo(stage.time);
    expect(await keeper.round()).to.deep.include({ sent: [], wakeAt: stage.time + 1 });
    await stage.chain.warpTo(stage.time + 1);
    expect((await keeper.round()).held).to.be.empty;
    expect(await stage.outcomesOf(refs)).to.deep.equal(["yes", "no", "yes", "no"]);
  });

  it("wakes, in one round, the source that is next in turn and then the list itself", async () => {
    const list = await stage.ask([price(">= 3000", { feed: "BTC/USD" }), { backend: "uma-v2" }]);
    const keeper = stage.keeper();
    await keeper.round();
    await stage.passTime();
    const first = await keeper.round();
    expect(first.sent.map(({ backend }) => backend)).to.deep.equal(["chainlink", "uma-v2", "uma-v2"]);

    await stage.client("proposer").propose(list.id, "yes");
    await stage.chain.warpBy(2 * HOUR);
    expect(stepsOf(await keeper.round())).to.deep.equal(["uma-v2 settle", "fallback settle"]);
    expect(await stage.outcomeOf(list)).to.equal("yes");
  });

  it("reopens after a dispute, and releases its bonds long after the answer is final", async () => {
    const ref = await stage.ask({ backend: "uma-v3", reopenOnDispute: true });
    await stage.passTime();
    const before = await balanceOf(stage, "disputer");
    await stage.client("proposer").propose(ref.id, "yes");
    const keeper = stage.keeper();
    await keeper.round();
    await stage.client("disputer").dispute(ref.id);
    expect(stepsOf(await keeper.round())).to.deep.equal(["uma-v3 reopen"]);

    await stage.client("alice").propose(ref.id, "no");
    await stage.chain.warpBy(2 * HOUR);
    expect(stepsOf(await keeper.round())).to.deep.equal(["uma-v3 settle"]);
    await stage.mine(120);
    const { wakeAt } = await keeper.round();
    await stage.upstream("uma-v3").vote(stage, ref, "no");
    await stage.chain.warpTo(wakeAt);
    expect(stepsOf(await keeper.round())).to.deep.equal(["uma-v3 release"]);
    expect((await balanceOf(stage, "disputer")) > before).to.be.true;
    expect(await stage.outcomeOf(ref)).to.equal("no");
  });

  it("forgets a finished question, and takes it up again if its adapter logs about it", async () => {
    const ref = await stage.askAwkward();
    await stage.passTime();
    let saved;
    const keeper = stage.keeper({ scope: "all", cache: { load: async () => saved, save: async (t) => (saved = t) } });
    await keeper.round();
    expect(saved).to.contain(ref.id);
    await stage.mine(120);
    await keeper.round();
    expect(saved).not.to.contain(ref.id);

    await stage.chain.send("bob", {
      address: ref.adapter,
      abi: AwkwardAdapter.abi,
      functionName: "stir",
      args: [ref.id],
    });
    expect(stepsOf(await keeper.round())).to.deep.equal(["awkward release"]);
  });

  it("makes no request for a question that is not due, and batches its reads when they are", async () => {
    const { adapter, question } = await stage.ask({ backend: "uma-v3" });
    const asker = { address: await stage.chain.deploy(BulkAsker), abi: BulkAsker.abi };
    await stage.chain.send("bob", {
      ...asker,
      functionName: "askMany",
      args: [adapter, question, 120n],
      gas: 29_000_000n,
    });
    const keeper = stage.keeper();
    await keeper.round();
    // The one call reads the market's claims.
    expect(stage.proxy.count("eth_call")).to.equal(1);

    await stage.passTime();
    expect(await keeper.round()).to.deep.include({ sent: [], held: [], wakeAt: question.deadline });
    expect(keeper.status().open).to.equal(120);
    expect(stage.proxy.count("eth_call")).to.be.below(25);

    for (const blocks of [0, 1, 7, 40, 40, 40]) {
      if (blocks > 0) await stage.chain.node.mine({ blocks, interval: 12 });
      stage.proxy.requests.length = 0;
      await keeper.round();
      expect(stage.proxy.requests.length).to.be.at.most(5);
    }
  });
});
