import { expect } from "chai";
import { Bench, CLOSE, COUNCIL_END } from "../adapters/validators/support.js";
import { runCli } from "../support/cli.js";
import { e18, usdc, useAnvilWorld } from "../support/world.js";

describe("council", () => {
  const world = useAnvilWorld();
  const v = new Bench(world);
  const run = (...argv) => runCli(["council", ...argv, "--network", "sandbox", "--rpc", world.url]);

  it("lists what is before it, the most urgent first, and says why", async () => {
    const [a, b, c, d] = v.bonded;
    expect((await run("list")).stdout).to.equal("Nothing on sandbox is before the council.\n");
    const large = await v.enlist("alice", e18(50_000));
    const silent = await v.openMarket(usdc(10), { link: false });
    const time = (await v.chain.now()) + 60;
    const refs = [];
    for (let i = 6; i >= 0; i--) refs.unshift(await v.ask({ time: time + i }));
    const [few, split, opposed, faked, disputed, agreed, empty] = refs;
    await v.warp(empty, 1);
    await v.vote(few, [a]);
    await v.vote(split, [a, b], [c, d]);
    await v.vote(opposed, [a, b, c], [large]);
    for (const ref of [faked, disputed, agreed]) await v.vote(ref, [a, b, c]);
    await v.client("council").council.findFabrication(faked.id, a, "Fake");
    await v.warp(empty, CLOSE);
    await v.client(d).dispute(disputed.id);

    const { json } = await run("list", "--json");
    expect(json.map(({ id, reason }) => [id, reason])).to.deep.equal([
      [silent.id, "nobody voted on a traded claim"],
      [few.id, "1 voted, and 3 are needed"],
      [split.id, "no side has two thirds of the weight"],
      [opposed.id, "most voters, or most of their bonds, opposed the side with two thirds of the weight"],
      [faked.id, "a vote was found fabricated"],
      [disputed.id, "a validator disputed the proposed yes"],
    ]);
    expect(json[3]).to.include({ yes: 3, no: 1, council: v.address("council"), ruleBefore: time + 2 + COUNCIL_END });
  });

  it("shows the evidence, finds fabrication, and rules by a claim's id", async () => {
    const [a, b, c] = v.bonded;
    const ref = await v.openMarket(usdc(25));
    await v.attest(a, ref, "YES", { doi: "10.1000/made-up", excerpt: "\x1b[2JIt cured\neveryone." });
    await v.vote(ref, [b, c]);
    const found = await run("find-fabrication", ref.claimId, a.toLowerCase(), "No such paper.");
    expect(found.stdout).to.include(`Slashed and banned ${a}.`);
    const { stdout } = await run("show", ref.claimId);
    expect(stdout).to.match(
      /25 USDC\n +\| Question \d+\n[^]*found fabricated[^]*made-up[^]*Excerpt +It cured everyone/,
    );
    expect((await run("show", ref.id, "--json")).json[0].votes.map(({ fabricated }) => fabricated)).to.eql([
      true,
      false,
      false,
    ]);

    expect(await run("rule", ref.claimId, "no")).to.satisfy(
      ({ status, stderr }) => status === 1 && /72-hour/.test(stderr),
    );
    await v.warp(ref, CLOSE);
    const ruled = await run("rule", ref.claimId, " No", "--json");
    expect(ruled.stderr).to.match(/\| Question \d+/);
    expect(ruled.json[0]).to.include({ id: ref.id, ruling: "no" });
    expect(await v.outcome(ref)).to.equal("no");
  });

  it("refuses bad input, and other accounts, with the cause", async () => {
    const { id } = await v.disputed();
    const [a, , , d] = v.bonded;
    for (const [argv, expected, cause] of [
      [["rule", id, "maybe"], 2, /yes, no, ambiguous or unanswered, not "maybe"/],
      [["rule", "0x12", "yes"], 2, /not a question's id/],
      [["rule", id, "yes", "--account", "bob"], 1, /This question's council is/],
      [["find-fabrication", id, "bob", "Fake"], 2, /not an address/],
      [["find-fabrication", id, a, " "], 2, /Say what is false/],
      [["find-fabrication", id, d, "Fake"], 1, /No vote of/],
      [["list", "--from-block", "soon"], 2, /--from-block/],
    ]) {
      const { status, stderr } = await run(...argv);
      expect([status, cause.test(stderr)], `${argv}: ${stderr}`).to.deep.equal([expected, true]);
    }
  });
});
