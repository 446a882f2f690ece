import { expect } from "chai";
import { diagnoseBackend } from "../../../sdk/doctor/backends.js";
import { umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { DAY, HOUR } from "../../../core/question.js";
import { UmaV2Adapter } from "../../../generated/artifacts.js";
import { StandInManagedOracle } from "../../../generated/fixtures.js";
import { readFrozen } from "../../release/releases.js";
import { expectRevert } from "../../support/reverts.js";
import { contextOf, usdc, useWorld } from "../../support/world.js";
import { REWARD, Uma } from "./support.js";

describe("uma-v2 on a stand-in for the managed oracle", () => {
  const world = useWorld();
  const whitelist = umaArtifact("AddressWhitelist");

  /** The backend as a network's file would have it there, with the powers of the oracle's operator. */
  async function managed({ listed = true } = {}) {
    const { chain, network } = world;
    const [requesters, proposers] = [await chain.deploy(whitelist), await chain.deploy(whitelist)];
    const oracle = await chain.deploy(StandInManagedOracle, [new Uma(world, "uma-v2").finder, requesters, proposers]);
    const address = await chain.deploy(UmaV2Adapter, [oracle]);
    const section = { ...(network.backends["uma-v2"] as object), oracle: { address: oracle, evidence: "local" } };
    const contracts = { UmaV2Adapter: { address, block: 0n } };
    const uma = new Uma({ chain, network: { ...network, backends: { "uma-v2": section }, contracts } }, "uma-v2");

    const list = (address, account) =>
      uma.run("deployer", { address, abi: whitelist.abi, functionName: "addToWhitelist", args: [account] });
    if (listed) {
      await list(requesters, address);
      for (const account of [address, chain.accounts.proposer]) await list(proposers, account);
    }
    return {
      uma,
      operate: (functionName, ...args) =>
        uma.run("deployer", { address: oracle, abi: StandInManagedOracle.abi, functionName, args }),
      settle: async (q) => uma.run("deployer", (await q.attempt()).settle),
    };
  }

  async function problems(uma, more = {}) {
    const context = await contextOf(uma.world);
    const report = await diagnoseBackend(
      { ...context, network: { ...context.network, ...more } },
      uma.definition.backend,
    );
    return report.flatMap(({ problem }) => (problem ? [`${problem.severity}: ${problem.message}`] : []));
  }

  it("counts an answer only once a resolver has settled it", async () => {
    const { uma, settle } = await managed();
    const q = await uma.open();
    await q.propose("yes");
    expect([await q.expire(), await q.resolve()]).to.deep.equal(["pending", "pending"]);
    const { stage, next } = await q.progress();
    expect([stage, next[0].what]).to.deep.equal(["proposed", "dispute the proposal, until the oracle settles it"]);
    await settle(q);
    expect(await q.work()).to.deep.equal(["settle"]);
    expect([await q.outcome(), await uma.gains("proposer")]).to.deep.equal(["yes", [REWARD]]);
  });

  it("heeds a dispute that comes after the liveness", async () => {
    const { uma, settle } = await managed();
    const q = await uma.open();
    await q.propose("yes");
    await q.expire();
    await q.dispute();
    await q.vote("no");
    expect([await q.work(), await q.resolve()]).to.deep.equal([[], "pending"]);
    await settle(q);
    expect(await q.resolve()).to.equal("no");
  });

  it("counts no proposal that a resolver settled while a pause kept everyone from disputing", async () => {
    const { uma, settle } = await managed();
    const { token, pause } = await uma.pausableToken();
    const q = await uma.open({ token });
    await q.propose("yes");
    await pause(true);
    await world.chain.warpBy(2 * HOUR);
    await settle(q);
    expect(await q.resolve()).to.equal("pending");
    expect(await q.events("Reopened")).to.have.length(1);
  });

  it("sets aside a proposal that no resolver settles in 30 days", async () => {
    const { uma } = await managed();
    const q = await uma.open();
    await q.propose("yes");
    await world.chain.warpBy(31 * DAY);
    expect(await q.work()).to.deep.equal(["reopen", "publish"]);
    expect(await q.outcome()).to.equal("pending");
  });

  it("pulls the bond that a manager imposes, before and after the request is made", async () => {
    const { uma, operate } = await managed();
    for (const published of [false, true]) {
      const q = await uma.open();
      if (published) await q.work();
      const data = await uma.read("ancillaryDataOf", q.question, 0n, 0n);
      await operate("requestManagerSetBond", uma.address, await uma.read("identifier"), data, q.terms.token, usdc(300));
      await q.propose("yes");
      expect([(await q.attempt()).bond, (await q.progress()).stakes.bond]).to.deep.equal([usdc(550), usdc(550)]);
    }
  });

  it("keeps the question's liveness when the oracle's default changes", async () => {
    const { uma, operate } = await managed();
    await operate("setDefaultLiveness", 600n);
    const q = await uma.open();
    await q.propose("yes");
    expect((await q.attempt()).proposal.expiresAt).to.equal((await world.chain.now()) + 2 * HOUR);
  });

  it("passes on the oracle's refusal of an adapter or a payee that it does not list", async () => {
    await expectRevert((await (await managed({ listed: false })).uma.open()).propose("yes"), "RequesterNotWhitelisted");
    await expectRevert((await (await managed()).uma.open()).propose("yes", "bob"), "ProposerNotWhitelisted");
  });

  it("has doctor check both whitelists and the least liveness", async () => {
    const { uma, operate } = await managed();
    expect(await problems(uma)).to.be.empty;
    await operate("setMinimumDisputeWindow", BigInt(3 * HOUR));
    expect(await problems(uma)).to.deep.equal(["warning: The managed oracle refuses a liveness below 3h."]);

    const unlisted = (await managed({ listed: false })).uma;
    expect((await problems(unlisted)).join("\n")).to.match(/^error: .* as a requester.\nerror: .* as a proposer.$/);
    expect((await problems(unlisted, { contracts: {} })).join("\n")).to.match(/^warning: .*\nwarning: .*$/);
  });

  it("has doctor refuse an adapter of release 0.1.0 there", async () => {
    const { uma } = await managed();
    // The release's deployment of the adapter ends with its one argument, the plain oracle.
    const plain = readFrozen("0.1.0", "sandbox.json").backends["uma-v2"].oracle.address.slice(2).toLowerCase();
    const { data } = readFrozen("0.1.0", "deployment.json.br").transactions.find(({ data }) => data.endsWith(plain));
    const address = await world.chain.deploy({ ...UmaV2Adapter, bytecode: data.slice(0, -64) }, [uma.oracle.address]);
    expect(await problems(uma, { contracts: { UmaV2Adapter: { address, block: 0n } } })).to.include(
      "error: The adapter would record an answer while the managed oracle still takes disputes.",
    );
  });
});
