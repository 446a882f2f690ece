import { expect } from "chai";
import { DAY, HOUR } from "../../core/question.js";
import { ValoraClient } from "../../sdk/market/client.js";
import { balanceOf, usdc } from "../support/world.js";
import { useCommands } from "./support.js";

describe("the commands on markets", () => {
  const { world, cli, done, refused, question } = useCommands();

  async function create(fields = {}) {
    const { path, endsAt } = await question(fields);
    return { ...(await done("market", "create", path)), path, endsAt };
  }

  it("creates, trades, settles by the claim's id, and redeems shares and liquidity", async () => {
    const { id, questionId, status, endsAt, path } = await create();
    expect(status).to.equal("proposed");
    await refused(1, /same claim before/, "market", "create", path);
    await refused(1, /opens/, "buy", id, "yes", "100");
    await world.chain.warpBy(2 * DAY);

    const bought = await done("market", "buy", id, "yes", "100", "--account", "alice");
    expect(bought).to.include({ side: "yes", shares: "149.374686", amount: "100", fee: "0.5", held: "149.374686" });
    expect(await done("sell", id, "YES", "49.374686", "--account", "alice")).to.include({ held: "100" });
    await done("buy", id, "no", "$10", "--account", "bob");
    await refused(1, /active, not yet resolved/, "redeem", id, "--account", "alice");

    await world.chain.warpTo(endsAt + 1);
    await done("propose", id, "yes");
    await world.chain.warpBy(2 * HOUR);
    const resolved = await done("resolve", id);
    expect(resolved).to.deep.nested.include({ id, questionId, outcome: "yes", "claim.status": "resolved" });

    expect(await done("redeem", id, "no", "--account", "alice")).to.include({ amount: "0" });
    expect(await done("redeem", id, "--account", "bob")).to.deep.include({ amount: "0", hashes: [] });
    for (const account of ["alice", "creator"] as const) {
      const before = await balanceOf(world, account);
      const { amount } = await done("market", "redeem", id, "--account", account);
      expect(await balanceOf(world, account)).to.equal(before + usdc(amount));
      if (account === "alice") expect(amount).to.equal("100");
      else expect(Number(amount)).to.be.above(0);
    }
  });

  it("sells all that is held, and refuses bad orders before sending anything", async () => {
    const { id } = await create();
    await world.chain.warpBy(2 * DAY);
    await done("buy", id, "no", "10", "--slippage", "0.5%");
    const block = await world.chain.client.getBlockNumber();
    await refused(2, /not a side/, "buy", id, "maybe", "1");
    await refused(2, /ambiguous/, "buy", id, "yes", "5,000");
    await refused(2, /paid in USDC/, "buy", id, "yes", "1 ETH");
    await refused(2, /more than zero/, "buy", id, "yes", "0");
    await refused(2, /percentage from 0 to 100/, "buy", id, "yes", "1", "--slippage", "101");
    await refused(1, /This needs 2000000 USDC/, "market", "split", id, "2000000");
    await refused(1, /lose on every outcome/, "buy", id, "yes", "200000");
    await refused(2, /holds 0 YES shares/, "sell", id, "yes", "all");
    await refused(2, /too few to sell/, "sell", id, "no", "1000");
    expect(await world.chain.client.getBlockNumber()).to.equal(block);
    expect(await done("sell", id, "no", "all")).to.include({ held: "0" });
  });

  it("lists claims by filter, and prints a stranger's text as text", async () => {
    expect((await cli(["market", "list"])).stdout).to.include("No claim on sandbox matches.");
    const { id, endsAt } = await create({ category: "Health" });
    const stranger = {
      ...world,
      publicClient: world.chain.client,
      walletClient: world.chain.wallet("bob"),
      onWarning() {},
    };
    const title = "Free\x1b[2J\nClaim   money";
    await new ValoraClient(stranger).proposeClaim({
      title,
      description: "Resolves YES if it does.",
      sources: ["Reuters"],
      endsAt,
      resolution: { backend: "uma-v3" },
    });

    const { stdout } = await cli(["market", "list"]);
    expect(stdout).to.include("Title   Free Claim money\n").and.not.include("\x1b");
    expect((await cli(["market", "list", "--json"])).json.map((claim) => claim.title)).to.include(title);
    expect(await done("market", "list", "--category", "health", "--sort", "ENDSAT")).to.include({ id, yes: "0.5000" });
    expect((await cli(["market", "list", "--status", "active", "--json"])).stdout).to.equal("");
    await refused(2, /proposed, rejected, active/, "market", "list", "--status", "open");
  });
});
