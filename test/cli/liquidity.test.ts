import { expect } from "chai";
import { DAY } from "../../core/question.js";
import { balanceOf, usdc } from "../support/world.js";
import { useCommands } from "./support.js";

describe("the commands for providers and curators", () => {
  const { world, cli, done, refused, question } = useCommands();
  const create = async (fields = {}) => (await done("market", "create", (await question(fields)).path)).id;
  const asAlice = (...args) => done("market", ...args, "--account", "alice");

  it("adds and removes liquidity, down to the proposer's minimum", async () => {
    const id = await create({ liquidity: "400 USDC" });
    expect(await asAlice("add-liquidity", id, "50", "--expires", "1h")).to.include({ liquidity: "50" });
    await refused(2, /300 USDC at most.*first 100 USDC/, "market", "remove-liquidity", id, "301");
    expect(await done("market", "remove-liquidity", id, "120")).to.include({ amount: "120", liquidity: "280" });
    expect(await done("market", "remove-liquidity", id)).to.include({ amount: "180", liquidity: "100" });
    expect(await asAlice("remove-liquidity", id, "all")).to.include({ amount: "50", liquidity: "0" });
    await refused(1, /has no liquidity/, "market", "remove-liquidity", id, "--account", "alice");
    await refused(2, /--expires/, "market", "add-liquidity", id, "1", "--expires", "soon");
  });

  it("splits, shows a position, and merges after trading has ended", async () => {
    const id = await create();
    const before = await balanceOf(world, "alice");
    await asAlice("split", id, "25.5");
    const { shares } = await done("market", "position", id, world.chain.accounts.alice);
    expect(shares).to.deep.equal({ yes: "25.5", no: "25.5" });
    await world.chain.warpBy(20 * DAY);
    await refused(2, /too few to merge/, "market", "merge", id, "26", "--account", "alice");
    expect(await asAlice("merge", id, "0.5")).to.include({ amount: "0.5" });
    expect(await asAlice("merge", id)).to.include({ amount: "25" });
    expect(await balanceOf(world, "alice")).to.equal(before);
  });

  it("does not take a rejected claim's reward to UMA", async () => {
    const before = await balanceOf(world, "creator");
    const { path, endsAt } = await question({ resolution: { backend: "uma-v2", reward: "25 USDC" } });
    const { id } = await done("market", "create", path);
    await done("market", "reject", id);
    await world.chain.warpTo(endsAt + DAY);
    expect((await done("resolve", id)).hashes).to.deep.equal([]);
    expect((await cli(["status", id])).stdout).not.to.match(/publish/i);
    await world.chain.warpBy(30 * DAY);
    expect(await done("resolve", id)).to.include({ outcome: "unanswered" });
    await done("withdraw");
    expect(await balanceOf(world, "creator")).to.equal(before);
  });

  it("lets a curator reject, and other providers take theirs back", async () => {
    const id = await create();
    const before = await balanceOf(world, "creator");
    await asAlice("add-liquidity", id, "40");
    await refused(1, /a curator/, "market", "reject", id, "--account", "bob");
    expect(await done("market", "reject", id, "A duplicate.")).to.include({ status: "rejected" });
    expect(await balanceOf(world, "creator")).to.equal(before + usdc(100));
    expect(await asAlice("remove-liquidity", id)).to.include({ amount: "40" });
  });
});
