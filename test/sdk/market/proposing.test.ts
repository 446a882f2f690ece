import { expect } from "chai";
import { createWalletClient, custom } from "viem";
import { formatTime } from "../../../core/format.js";
import { DAY, HOUR } from "../../../core/question.js";
import { collect, propose, trade } from "../../../examples/market.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { findQuestion } from "../../../sdk/oracle/questions.js";
import { localOracles } from "../../../generated/local-oracles.js";
import { marketIn } from "../../valora/market/support.js";
import { failureOf } from "../../support/reverts.js";
import { balanceOf, collateralOf, e18, usdc, useWorld } from "../../support/world.js";
import { clientFor, expectRefusal, providerWith } from "./support.js";

const localOracleOf = (backend) => localOracles.find(({ backends }) => backends.includes(backend));
const price = (backend) => ({ backend, feed: "ETH/USD", condition: ">= 3000 USD" });

describe("ValoraClient: claims on real adapters", () => {
  const world = useWorld();
  let client, input;
  beforeEach(async () => {
    client = clientFor(world, "creator");
    input = {
      title: "The trial meets its endpoint",
      description: "Resolves YES if ClinicalTrials.gov reports so.",
      sources: ["ClinicalTrials.gov"],
      endsAt: (await world.chain.now()) + 7 * DAY,
      resolution: { backend: "uma-v3" },
    };
  });
  const oracleFor = (who) =>
    createOracleClient({
      publicClient: world.chain.client,
      walletClient: world.chain.wallet(who),
      network: world.network,
    });

  it("runs examples/market.ts from proposal to payout, which costs a lone trader just the fees", async () => {
    const before = await balanceOf(world, "creator");
    const id = await propose(client, new Date(input.endsAt * 1000));
    await world.chain.warpBy(48 * HOUR);
    await trade(client, id);
    await world.chain.warpTo(input.endsAt - 600);
    await localOracleOf("chainlink").publish(world, "ETH/USD", e18(3100));
    await world.chain.warpTo(input.endsAt + 600);
    await localOracleOf("chainlink").publish(world, "ETH/USD", e18(2900));
    await world.chain.warpBy(2 * HOUR);
    await collect(client, id);

    expect(await client.getClaim(id)).to.include({ backend: "chainlink", status: "resolved", outcome: "yes" });
    const { treasury, validatorPool } = await client.getFees();
    expect(before - (await balanceOf(world, "creator"))).to.equal(treasury.owed + validatorPool.owed);
  });

  it("passes the registry with every backend's named sources, alone, in a list and in a quorum", async () => {
    const all = [
      ...["chainlink", "nest", "pricehub"].map(price),
      ...["uma-v2", "uma-v3", "uma-skinny", "validators"].map((backend) => ({ backend })),
    ];
    for (const resolution of all) {
      expect((await clientFor(world).tryProposeClaim({ ...input, resolution })).backend).to.equal(resolution.backend);
    }
    expect((await client.proposeClaim({ ...input, resolution: all })).backend).to.equal("fallback");
    expect((await client.proposeClaim({ ...input, resolution: all, quorum: 4 })).backend).to.equal("quorum");
  });

  it("pays a source's reward with the liquidity, and follows a dispute through a fallback", async () => {
    const resolution = [{ backend: "uma-v3", reward: "5 USDC" }, { backend: "validators" }];
    const claimed = { ...input, endsAt: formatTime(input.endsAt), resolution };
    expect((await client.tryProposeClaim(claimed)).costs).to.deep.equal([
      { token: collateralOf(world), amount: usdc(105) },
    ]);
    const before = await balanceOf(world, "creator");
    const { id, questionId, ...claim } = await client.proposeClaim(claimed);
    expect(claim).to.include({ status: "proposed", endsAt: input.endsAt, category: "" });
    expect(before - (await balanceOf(world, "creator"))).to.equal(usdc(105));

    await world.chain.warpTo(input.endsAt + 1);
    await oracleFor("proposer").propose(questionId, "yes");
    expect((await client.getClaim(id)).status).to.equal("ended");
    await expectRefusal(world, () => client.settleClaim(id), "The answer is not final");
    await oracleFor("disputer").dispute(questionId);
    expect((await client.getClaims({ status: "disputed" })).map((each) => each.id)).to.deep.equal([id]);
  });

  it("counts the validators who attested", async () => {
    const { id, questionId } = await client.proposeClaim({ ...input, resolution: { backend: "validators" } });
    await world.chain.warpTo(input.endsAt + 1);
    const ref = await findQuestion({ client: world.chain.client, network: world.network }, questionId);
    await localOracleOf("validators").propose(world, ref, "no");
    await world.chain.warpBy(5 * DAY);
    expect(await client.settleClaim(id)).to.include({ outcome: "no", validators: 3 });
  });

  it("says what is wrong with a claim, and sends nothing", async () => {
    const refused = (change, words) => expectRefusal(world, () => client.proposeClaim({ ...input, ...change }), words);
    await refused({ title: " " }, "title: A claim needs a title");
    await refused({ liquidity: "99.99 USDC" }, "liquidity: 99.99 USDC is too little");
    await refused({ liquidity: 100 }, "liquidity: It is the wrong kind of value");
    await refused({ endsAt: input.endsAt * 1000 }, "looks like milliseconds");
    await refused({ endsAt: new Date("soon") }, "endsAt: ");
    await refused({ endsAt: input.endsAt - 6 * DAY }, "48 hours of review");
    await refused({ qourum: 2 }, "qourum: There is no such field");
    await refused({ resolution: [] }, "resolution: It has 0 sources");
    await refused({ resolution: { backend: "uma-v4" } }, "There is no backend");
    await refused({ resolution: { backend: "uma-v3", bond: "10001 USDC" } }, "may ask for 10000 USDC at most");
    await refused({ liquidity: "1000000", resolution: { backend: "uma-v3", reward: "1" } }, "needs 1000001 USDC");

    const { registry, admin } = await marketIn(world);
    const { adapter } = await client.proposeClaim(input);
    await refused({}, "has proposed the same claim before");
    await registry.send(admin, "setAdapter", adapter, false);
    await refused({ title: "Another" }, `does not list the adapter ${adapter}`);
  });

  it("names the claim when the wallet declines to pay its reward", async () => {
    let sent = 0;
    const provider = providerWith(world, ({ method }) => {
      if (method === "eth_sendTransaction" && ++sent > 2) throw Object.assign(new Error("Declined"), { code: 4001 });
    });
    const walletClient = createWalletClient({ account: world.chain.accounts.creator, transport: custom(provider) });
    const resolution = { backend: "uma-v3", reward: "5 USDC" } as const;
    const error = await failureOf(clientFor(world, undefined, { walletClient }).proposeClaim({ ...input, resolution }));
    const [claim] = await client.getClaims({ status: "proposed" });
    expect(error.message).to.include(`Claim ${claim.id} is proposed, but a reward was not paid`);

    const { title, description, sources, endsAt: time } = input;
    await oracleFor("creator").ask({ time, text: { title, description, sources }, resolution });
    expect((await oracleFor("creator").status(claim.questionId)).stakes.reward).to.equal(usdc(5));
  });
});
