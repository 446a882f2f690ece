import { expect } from "chai";
import { erc20Abi, zeroHash } from "viem";
import { DAY, HOUR } from "../../../core/question.js";
import { connectionAs, Outside } from "../../../sandbox/outside.js";
import { createOracleClient, InputError, RevertError, SettingsError } from "../../../sdk/index.js";
import { failureOf } from "../../support/reverts.js";
import { balanceOf, collateralOf, e18, usdc, useWorld } from "../../support/world.js";

const text = { title: "The trial meets its endpoint", description: "YES if ClinicalTrials.gov shows it met." };
const FEED = { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD" } as const;
const UMA = { backend: "uma-v3", bond: "500 USDC", reward: usdc(5) } as const;

describe("the oracle client", () => {
  const world = useWorld();
  const as = (person, more = {}) => createOracleClient({ ...connectionAs(world, person), ...more });
  let time;
  beforeEach(async () => void (time = (await world.chain.now()) + DAY));

  for (const backend of ["uma-v2", "uma-v3", "uma-skinny"] as const) {
    it(`takes a question from ask to answer on ${backend}, and leaves no allowance`, async () => {
      const { id, adapter } = await as("creator").ask({ time, text, resolution: { ...UMA, backend } });
      const stages = [(await as("bob").status(id)).stage];
      await world.chain.warpTo(time + 1);
      stages.push((await as("bob").status(id)).stage);
      await as("proposer").propose(id, "no", { evidence: "The registry says so." });
      stages.push((await as("bob").status(id)).stage);
      await world.chain.warpBy(2 * HOUR);
      stages.push((await as("bob").status(id)).stage);
      expect(await as("bob").resolve(id)).to.include({ outcome: "no", stage: "final", backend });
      expect(stages).to.deep.equal(["waiting", "open", "proposed", "ready"]);
      await as("proposer").withdraw();
      expect(await balanceOf(world, "proposer")).to.equal(usdc(1_000_005));
      for (const who of ["creator", "proposer"]) {
        const args = [world.chain.accounts[who], adapter] as const;
        const allowance = { address: collateralOf(world), abi: erc20Abi, functionName: "allowance", args } as const;
        expect(await world.chain.client.readContract(allowance)).to.equal(0n);
      }
    });
  }

  it("sends nothing, and pays no second reward, when asked again", async () => {
    const input = { time, text, resolution: [FEED, UMA] };
    const first = await as("creator").ask(input);
    expect(await as("alice").ask(input)).to.deep.equal({ ...first, hashes: [] });
    expect([await balanceOf(world, "creator"), await balanceOf(world, "alice")]).to.deep.equal([
      usdc(999_995),
      usdc(1e6),
    ]);
  });

  it("gives the reward of a question that a stranger asked first", async () => {
    await as("bob").ask({ time, text, resolution: { ...UMA, reward: 1n } });
    const { id } = await as("creator").ask({ time, text, resolution: UMA });
    expect((await as("bob").status(id)).stakes!.reward).to.equal(usdc(5));
  });

  it("goes through a fallback by the list's own id", async () => {
    const { id } = await as("creator").ask({ time, text, resolution: [FEED, UMA] });
    await world.chain.warpTo(time + 300);
    const early = await failureOf(as("proposer").propose(id, "yes"));
    expect(early).to.be.instanceOf(RevertError).and.include({ errorName: "OutOfTurn" });

    const stale = await as("bob").resolve(id);
    expect([stale.stage, ...stale.children.map(({ outcome }) => outcome)]).to.deep.equal([
      "open",
      "unanswered",
      "pending",
    ]);
    expect((await as("proposer").propose(id, "yes")).id).to.equal(stale.children[1].id);
    await as("disputer").dispute(id);
    expect((await as("bob").status(id)).stage).to.equal("disputed");
    await new Outside(world).vote(id, "yes");
    expect(await as("bob").resolve(id)).to.include({ outcome: "yes", value: e18(1), backend: "fallback" });
  });

  it("frees the reward of a source that was not needed", async () => {
    const { id } = await as("creator").ask({ time, text, resolution: [FEED, UMA] });
    await world.chain.warpTo(time - 60);
    await new Outside(world).publish("chainlink", "ETH/USD", e18(2900));
    await world.chain.warpTo(time + 300);
    expect(await as("bob").resolve(id)).to.include({ outcome: "no", value: e18(2900) });
    expect(await as("creator").owed()).to.have.length(1);
    await as("creator").withdraw();
    expect([await balanceOf(world, "creator"), await as("creator").owed()]).to.deep.equal([usdc(1e6), []]);
  });

  it("asks which source is meant when several take a proposal", async () => {
    const resolution = [UMA, { ...UMA, backend: "uma-v2" } as const, { backend: "validators" } as const];
    const { id } = await as("creator").ask({ time, text, resolution, quorum: 3 });
    await world.chain.warpTo(time + 1);
    const { message } = await failureOf(as("proposer").propose(id, "yes"));
    for (const child of (await as("bob").status(id)).children.slice(0, 2)) expect(message).to.include(child.id);
  });

  it("lists questions with their answers, by backend and outcome", async () => {
    const { id: feed } = await as("creator").ask({ time, resolution: FEED });
    const { id: uma } = await as("creator").ask({ time, text, resolution: UMA });
    await world.chain.warpTo(time + 300);
    await as("bob").resolve(feed);
    const listed = async (filter?) =>
      (await as("bob").list(filter)).map(({ id, backend, outcome }) => [id, backend, outcome]);
    const rows = [
      [feed, "chainlink", "unanswered"],
      [uma, "uma-v3", "pending"],
    ];
    expect(await listed()).to.deep.equal(rows);
    expect(await listed({ backend: "chainlink" })).to.deep.equal([rows[0]]);
    expect(await listed({ outcome: "pending" })).to.deep.equal([rows[1]]);
    expect((await failureOf(listed({ backend: "acme" }))).message).to.include("uma-v3");
  });

  it("reads without a wallet, and says so when asked to send", async () => {
    const reader = as("bob", { walletClient: undefined });
    const tried = await reader.tryAsk({ time, text, resolution: UMA });
    expect((await failureOf(reader.ask({ time, text, resolution: UMA }))).message).to.include("read-only");
    expect((await as("creator").ask({ time, text, resolution: UMA })).id).to.equal(tried.id);
    expect((await reader.status(tried.id)).stage).to.equal("waiting");
  });

  it("refuses an endpoint on another chain", async () => {
    const client = as("bob", { network: { ...world.network, chainId: 1 } });
    expect((await failureOf(client.ask({ time, resolution: FEED }))).message).to.match(/chain 31337.*chain 1/);
  });

  it("sends nothing for what cannot work, and names the cause", async () => {
    const { id: uma } = await as("creator").ask({ time, text, resolution: { ...UMA, bond: "2000000 USDC" } });
    const { id: feed } = await as("creator").ask({ time, resolution: FEED });
    const refuses = async (work, kind, cause) => {
      const block = await world.chain.client.getBlockNumber();
      expect(await failureOf(work()))
        .to.be.instanceOf(kind)
        .with.property("message")
        .that.matches(cause);
      expect(await world.chain.client.getBlockNumber()).to.equal(block);
    };
    const client = as("alice");
    await refuses(() => client.status("0x12"), InputError, /64 hex digits/);
    await refuses(() => client.status(zeroHash), InputError, /No adapter on sandbox/);
    await refuses(() => client.ask({ time: time * 1000, resolution: FEED }), SettingsError, /milliseconds/);
    await refuses(() => client.ask({ time: time - 400 * DAY, text, resolution: UMA }), RevertError, /has passed/);
    await refuses(() => client.ask({ time, text: "Rain?", resolution: UMA }), SettingsError, /title, description/);
    await refuses(() => client.propose(uma, "yes"), InputError, /too early/);
    await world.chain.warpTo(time + 1);
    await refuses(() => client.propose(uma, "yes"), Error, /needs 2000000 USDC.*has 1000000 USDC/);
    await refuses(() => client.propose(feed, "yes"), InputError, /nothing to propose/);
    await refuses(() => client.dispute(uma), Error, /propos/i);
  });
});
