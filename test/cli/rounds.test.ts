import { expect } from "chai";
import { useCommands } from "./support.js";

describe("the commands on staking's rounds", () => {
  const { world, cli, done, refused, question } = useCommands();
  const ALICE = ["--account", "alice"];

  it("fills a round, shows it and leaves it", async () => {
    const { path, endsAt } = await question({ resolution: { backend: "staking", arbitrator: { backend: "uma-v2" } } });
    const { id } = await done("ask", path);
    await refused(1, /No answer is taken until/, "round", "fill", id, "no", ...ALICE);
    await world.chain.warpTo(endsAt + 1);
    expect((await done("status", id)).text).to.include("The trial meets its endpoint");

    expect((await done("round", "fill", id, "no", "200", ...ALICE)).hash).to.match(/^0x/);
    const { open, stakes } = await done("round", "show", id);
    expect(open).to.deep.equal({ round: 1, size: "500" });
    expect(stakes[0]).to.include({ round: 1, answer: "no", amount: "200", isLocked: false });
    expect((await cli(["round", "show", id])).stdout).to.match(/Round 1 +200 USDC on no by 0x\w+, can leave/);
    expect((await done("round", "leave", id, ...ALICE)).amount).to.equal("200");
    await refused(2, /no stake to take back/, "round", "leave", id, ...ALICE);
    await refused(2, /paid in USDC/, "round", "fill", id, "no", "2 ETH", ...ALICE);
  });

  it("shows a proposal that nobody has challenged, and warns of what a dispute stakes on", async () => {
    const { path, endsAt } = await question({ resolution: { backend: "staking", arbitrator: { backend: "uma-v2" } } });
    const { id } = await done("ask", path);
    await world.chain.warpTo(endsAt + 1);
    await done("propose", id, "yes");
    const shown = async () =>
      (await done("round", "show", id)).stakes.map(({ round, answer, amount }) => [round, answer, amount]);
    expect(await shown()).to.deep.equal([[1, "yes", "500"]]);
    expect((await cli(["dispute", id])).stderr).to.match(/lost if the verdict is ambiguous[^]*round fill/);
    expect(await shown()).to.deep.equal([
      [1, "yes", "500"],
      [2, "no", "1000"],
    ]);
  });

  it("says so of a question that has no rounds", async () => {
    const { id } = await done("ask", (await question()).path);
    await refused(2, /has no rounds/, "round", "show", id);
  });
});
