import { expect } from "chai";
import { DAY } from "../../core/question.js";
import { runCli, useFiles } from "../support/cli.js";
import { usdc, useAnvilWorld } from "../support/world.js";
import { Bench, FINAL } from "../adapters/validators/support.js";

describe("stake and attest", () => {
  const world = useAnvilWorld();
  const v = new Bench(world);
  const file = useFiles();
  const run = (...argv) => runCli([...argv, "--network", "sandbox", "--rpc", world.url]);
  const cite = ["--source", "nature.com", "--doi", "10.1000/test"];

  it("takes a validator from bonding to leaving", async () => {
    expect((await run("stake", "2,000.5 VLR")).stdout).to.match(/Staked 2000.5 VLR[^]*Reputation +0.1\n/);
    const ref = await v.openMarket(usdc(1000), { link: false });
    const { json } = await run("attest", ref.claimId, "Yes", ...cite, "--json");
    expect(json[0]).to.deep.include({ claimId: ref.id, vote: "YES", validator: v.address("treasury") });
    expect((await run("status", ref.id)).stdout).to.match(/Stakes +bond 1000 VLR/);
    expect((await run("status", ref.id, "--json")).json[0].stakes.bond).to.equal("1000");

    const locked = await run("stake", "--withdraw", "all");
    expect([locked.status, locked.stderr]).to.satisfy(([status, text]) => status === 1 && /undecided/.test(text));
    expect((await run("stake", "--claim")).stdout).to.include("There is nothing to claim.");
    await v.vote(ref, v.bonded);
    await v.warp(ref, FINAL + 7 * DAY);
    // 2,000.5 of 22,000.5 VLR, of a fee share of 1 USDC.
    expect((await run("stake", "--claim")).stdout).to.include("Claimed 0.090929 USDC and 0 VLR.");
    expect((await run("stake", "--withdraw", "500", "--json")).json[0]).to.include({
      bond: "1500.5",
      minBond: "1000",
      reputation: "0.109",
      fees: "0",
    });
    expect((await run("stake", "--withdraw", "ALL")).stdout).to.include("no, it needs a bond of 1000 VLR");
  });

  it("signs for someone else to relay, whatever else is in the file", async () => {
    await run("stake", "1000");
    const ref = await v.open();
    const { stdout } = await run("attest", ref.id, "no", ...cite, "--excerpt", "\x1b[2J\u202e", "--sign-only");
    expect(await v.client().votes(ref.id)).to.be.empty;

    const relayed = await run("attest", "--relay", file("votes.jsonl", `\ufeff${stdout}\r\nnot JSON\n`), "--json");
    expect([relayed.status, relayed.json[0].taken]).to.deep.equal([1, 1]);
    expect(relayed.stderr).to.include("Entry 2: This is not an attestation.");
    expect((await v.client().votes(ref.id))[0].evidence.excerpt).to.equal("\x1b[2J\u202e");

    const list = JSON.stringify([await v.sign(v.bonded[0], ref, "NO")], null, 2);
    const wide = file("votes.json", Buffer.from(`\ufeff${list}`, "utf16le"));
    expect(await run("attest", "--relay", wide)).to.include({ status: 0, stdout: "Relayed 1 of 1.\n" });
  });

  it("refuses bad input with status 2 and the cause", async () => {
    const { id } = await v.open();
    for (const [argv, cause] of [
      [["stake", "1000 USDC"], /VLR, not/],
      [["stake", "0"], /above zero/],
      [["stake", "1000", "--withdraw", "all"], /not both/],
      [["attest", id], /yes or no/],
      [["attest", id, "ambiguous", ...cite], /votes yes or no/],
      [["attest", id, "yes", "--doi", "x"], /--source/],
      [["attest", id, "yes", "--source", "FDA"], /--doi, --ipfs/],
      [["attest", id, "yes", "--source", "A blog", "--doi", "x"], /no trust score/],
      [["attest", id, "--relay", "x"], /takes no id/],
      [["attest", "--relay", `${file("empty", "")}.missing`], /cannot be read/],
      [["attest", "--relay", file("empty", "")], /holds no attestations/],
      [["attest", "--relay", file("huge", " ".repeat(1_000_001))], /1 MB/],
    ]) {
      const { status, stderr } = await run(...argv);
      expect([status, cause.test(stderr)], `${argv}: ${stderr}`).to.deep.equal([2, true]);
    }
  });
});
