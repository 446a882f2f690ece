import { expect } from "chai";
import { HOUR } from "../../core/question.js";
import { clarificationsAbi } from "../../generated/abis.js";
import { runCli } from "../support/cli.js";
import { onUma } from "../support/kinds.js";
import { expectRevert } from "../support/reverts.js";
import { handle } from "../valora/market/support.js";
import { questionFile, useCommands } from "./support.js";

describe("the commands on other kinds of question", () => {
  const { world, cli, done, refused, question, write } = useCommands();
  const outcomes = ["Ada", "Ben", "Other"];

  it("creates a set, shows it as one event, and settles it by an outcome's name", async () => {
    const { path, endsAt } = await question({ outcomes, resolution: onUma() });
    const claims = (await cli(["market", "create", path, "--json"])).json;
    expect(claims.map(({ set, yes }) => [set.outcome, yes])).to.deep.equal(outcomes.map((name) => [name, "0.3333"]));
    expect(new Set(claims.map(({ questionId }) => questionId)).size).to.equal(1);
    const { stdout } = await cli(["market", "list", "--search", "ben"]);
    expect(stdout.match(/^(Set|Title|Outcome \d)/gm)).to.deep.equal([
      "Set",
      "Title",
      "Outcome 1",
      "Outcome 2",
      "Outcome 3",
    ]);

    await world.chain.warpTo(endsAt + 1);
    await refused(2, /"2" is not an outcome. Write "Ada", "Ben", "Other"/, "propose", claims[0].id, "2");
    expect((await done("propose", claims[0].set.id, "ada")).proposals[0].answer).to.equal("Ada");
    await done("dispute", claims[2].id);
    await done("sandbox", "vote", claims[0].id, "Ben");
    expect(await done("resolve", claims[0].id)).to.include({ outcome: "no", winner: "Ben" });
    const status = await done("status", claims[0].set.id);
    expect(status.set.claims.map(({ yes }) => yes)).to.deep.equal(["0.0000", "1.0000", "0.0000"]);
    expect((await cli(["status", claims[1].id])).stdout).to.match(/Market +resolved as Ben/);
    expect((await done("redeem", claims[0].id)).amount).to.equal("100");
  });

  it("takes clarifications from the creator alone, shows them, and tells traders beforehand", async () => {
    const { creator, bob } = world.chain.accounts;
    const { path, endsAt } = await question({ clarifications: true, resolution: [onUma(), onUma("uma-v3")] });
    const { id, clarifiers } = await done("market", "create", path, "--account", "creator");
    expect(clarifiers).to.deep.equal([creator]);
    expect((await cli(["market", "list"])).stdout).to.include(`${creator} can add notes`);
    await refused(2, new RegExp(`Only ${creator} can clarify`), "clarify", id, "Mine", "--account", "bob");
    await refused(2, /takes 2048/, "clarify", id, "x".repeat(2049), "--account", "creator");
    await done("clarify", id, "Interim results count.\x1b[2J", "--account", "creator");

    const { children, clarifications } = await done("status", id);
    expect(children[1].text).to.include(`clarifications that ${creator} has posted`);
    const board = handle(world, world.network.contracts.Clarifications.address, clarificationsAbi);
    const topic = /topic (0x\w{64})/.exec(children[0].text)[1];
    await board.send(bob, "post", topic, "Nothing counts.");
    expect((await done("status", id)).clarifications)
      .to.deep.equal(clarifications)
      .and.have.length(1);
    expect((await cli(["status", id])).stdout)
      .to.include("| Interim results count.\n")
      .and.not.include("\x1b");

    for (const text of ["", "x".repeat(2049)])
      await expectRevert(board.send(bob, "post", topic, text), "ClarificationSize");
    for (let i = 1; i < 32; i++) await board.send(bob, "post", topic, "x");
    await expectRevert(board.send(bob, "post", topic, "x"), "TooManyClarifications");

    await world.chain.warpTo(endsAt + 1);
    await done("propose", id, "yes");
    await world.chain.warpBy(2 * HOUR);
    await done("resolve", id);
    await refused(2, /is final/, "clarify", id, "Too late", "--account", "creator");
    const plain = await done("ask", (await question()).path);
    await refused(2, /takes no clarifications/, "clarify", plain.id, "Note");
  });

  it("prepares a condition for Conditional Tokens", async () => {
    const result = await done("ctf", "prepare", (await question({ outcomes, resolution: onUma() })).path);
    expect(result).to.deep.include({ slots: outcomes, conditionalTokens: world.network.conditionalTokens.address });
    expect((await done("status", result.id)).stakes.reward).to.equal("5");
    const elsewhere = await runCli(["ctf", "prepare", "q.yaml", "--network", "xlayer"]);
    expect([elsewhere.status, elsewhere.stderr]).to.deep.equal([
      2,
      "error: The file of xlayer names no conditionalTokens. Add its address, and deploy again.\n",
    ]);
  });

  it("rehearses a YES that comes months before the end", async () => {
    const file = write("early.json", questionFile({ early: true }));
    const { json, stderr } = await runCli([
      "simulate",
      file,
      write("s.yaml", "steps: [{ at: -200d, propose: yes }]"),
      "--json",
    ]);
    expect(json[0], stderr).to.include({ outcome: "yes", early: true, payout: "1" });
  });
});
