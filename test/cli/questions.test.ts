import { expect } from "chai";
import { HOUR } from "../../core/question.js";
import { balanceOf, usdc } from "../support/world.js";
import { PRICE, useCommands } from "./support.js";

describe("the commands on questions", () => {
  const { world, cli, done, refused, question } = useCommands();

  it("check --rpc tries the question and sends nothing", async () => {
    const { path } = await question();
    const block = await world.chain.client.getBlockNumber();
    const { id } = await done("check", path);
    expect(await world.chain.client.getBlockNumber()).to.equal(block);
    expect((await done("ask", path)).id).to.equal(id);
  });

  it("check --rpc reports what only the chain knows", async () => {
    const late = await question({ endsAt: "2020-01-01T00:00:00Z" });
    await refused(2, /question.json:\d+: resolution: sandbox refuses it: The deadline.*has passed/, "check", late.path);
    const feedless = await question({ resolution: { ...PRICE, feed: world.chain.accounts.bob, maxAge: "1h" } });
    await refused(2, /question.json:\d+: /, "check", feedless.path);

    const soon = await question({ endsAt: (await world.chain.now()) + HOUR });
    const { warnings } = await done("check", soon.path);
    expect(warnings.map(({ message }) => message)).to.include("It can be asked, but not made a market:");
  });

  it("asks, proposes, resolves and pays the reward", async () => {
    const { path, endsAt } = await question();
    const { id, backend } = await done("ask", path);
    expect(backend).to.equal("uma-v3");
    expect(await done("ask", path)).to.deep.include({ id, hashes: [] });
    expect(await done("status", id)).to.include({ id, stage: "waiting", outcome: "pending", time: endsAt });
    await refused(2, /too early to propose/, "propose", id, "yes");

    await world.chain.warpTo(endsAt + 1);
    const before = await balanceOf(world, "proposer");
    const proposed = await done("propose", id, "YES", "--evidence", "NCT0001", "--account", "proposer");
    expect(proposed).to.deep.nested.include({ stage: "proposed", "proposals[0].answer": "yes", "stakes.bond": "500" });
    expect(await done("resolve", id)).to.deep.include({ outcome: "pending", hashes: [] });
    const { stdout } = await cli(["status", id]);
    expect(stdout).to.match(/^Next +dispute the proposal: anyone who posts the bond, until \S+ \(in /m);
    expect(stdout).to.include("| The trial meets its endpoint");

    await world.chain.warpBy(2 * HOUR);
    expect(await done("resolve", id)).to.include({ outcome: "yes", stage: "final", value: "1" });
    expect(await done("withdraw", "--account", "proposer")).to.include({ backend: "uma-v3" });
    expect(await balanceOf(world, "proposer")).to.equal(before + usdc(5));
    expect((await cli(["withdraw", "--account", "proposer"])).stdout).to.include("No adapter owes");
    await refused(1, /final/, "propose", id, "no");
  });

  it("proposes a number to the source whose turn it is, and disputes it", async () => {
    const { path, endsAt } = await question({ resolution: [PRICE, { backend: "uma-v2", condition: "< 0 percent" }] });
    const { id } = await done("ask", path);
    await world.chain.warpTo(endsAt + HOUR);
    const { children } = await done("resolve", id);
    expect(children.map(({ outcome }) => outcome)).to.deep.equal(["unanswered", "pending"]);
    expect(children[0].terms).to.nested.include({ condition: ">= 3000", "legs[0].maxAge": 3960 });
    expect((await cli(["status", id])).stdout).to.match(/Terms +ETH\/USD >= 3000, at most 1h 6m old/);
    await refused(2, /no proposal/, "dispute", id);

    const [proposal] = (await done("propose", id, "-1.5")).children[1].proposals;
    expect(proposal).to.include({ answer: "-1.5", payee: world.chain.accounts.creator });
    const disputed = await done("dispute", id, "--proposal", proposal.key, "--account", "disputer");
    expect(disputed).to.include({ backend: "fallback", stage: "disputed" });
    expect((await cli(["status", id])).stdout).to.match(/Source 2\n[^]*Proposal +-1.5 by 0x\w+, disputed/);
  });

  it("shows how many sources of a vote must agree", async () => {
    const { path } = await question({ resolution: [PRICE, { backend: "uma-v3" }], quorum: 2 });
    expect(await done("status", (await done("ask", path)).id)).to.deep.include({
      terms: { quorum: 2 },
      summary: "2 of its 2 sources must agree",
    });
  });

  it("refuses a bad id, answer or address as bad input", async () => {
    const unknown = `0x${"ab".repeat(32)}`;
    await refused(2, /"0x12" is not an id/, "status", "0x12");
    await refused(2, /no question or claim 0xabab\w+ on sandbox/, "resolve", unknown);
    await refused(2, /not an answer/, "propose", (await done("ask", (await question()).path)).id, "maybe");
    await refused(2, /not an address/, "withdraw", "--to", "me");
  });
});
