import { expect } from "chai";
import { concat, encodeAbiParameters, parseAbiParameters, parseEventLogs, toFunctionSelector, zeroHash } from "viem";
import { InputError } from "../../../core/errors.js";
import { DAY } from "../../../core/question.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { useWorld } from "../../support/world.js";
import { encode, governanceOf, holders, readRecord, recordOf } from "../../valora/governance/support.js";

describe("GovernanceClient", () => {
  const world = useWorld();
  const title = "Lower the fee";
  const calldata = encode("setFee", 40n);
  let governance;
  beforeEach(async () => {
    governance = governanceOf(world, "treasury");
    await world.chain.warpBy(7 * DAY);
  });

  async function refuses(work, words) {
    const error = await failureOf(work);
    expect(error).to.be.instanceOf(InputError);
    expect(error.message).to.include(words);
  }

  it("finds the target from the calldata, and gives the proposal to a client with no wallet", async () => {
    const description = "Two lines,\n\nand a “quote” 🙂";
    const proposal = await governance.propose({ title, description, calldata });
    expect(proposal).to.deep.include({
      title,
      description,
      proposer: world.chain.accounts.treasury,
      actions: [{ target: recordOf(world, "ValoraMarket").address, calldata, value: 0n }],
      votes: { for: 0n, against: 0n, abstain: 0n },
    });
    const reader = governanceOf(world, undefined);
    expect(await reader.getProposal(proposal.id)).to.deep.equal(proposal);
    await refuses(reader.vote(proposal.id, "for"), "read-only");
  });

  it("lists proposals newest first, a page at a time", async () => {
    expect(await governance.getProposals()).to.deep.equal([]);
    for (const title of ["a", "b", "c"]) await governance.propose({ title, calldata });
    const titles = async (page) => (await governance.getProposals(page)).map(({ title }) => title);
    expect(await titles()).to.deep.equal(["c", "b", "a"]);
    expect(await titles({ offset: 1, limit: 1 })).to.deep.equal(["b"]);
    expect(await titles({ offset: 9 })).to.deep.equal([]);
    await refuses(titles({ limit: -1 }), "whole numbers");
  });

  it("refuses bad input, and sends nothing", async () => {
    const { bob } = world.chain.accounts;
    const block = await world.chain.client.getBlockNumber();
    for (const [input, words] of [
      [{ title: " ", calldata }, "needs a title"],
      [{ title: "a\nb", calldata }, "one line"],
      [{ title }, "whole bytes of hex"],
      [{ title, calldata: "0x123" }, "whole bytes of hex"],
      [{ title, actions: [] }, "at least one action"],
      [{ title, calldata, actions: [{ calldata }] }, "not both"],
      [{ title, calldata, value: -1n }, "0 or more"],
      [{ title, calldata: "0xdeadbeef" }, "has function 0xdeadbeef"],
      [{ title, calldata: encode("feeBps") }, "No governed contract"],
      [{ title, calldata: encode("grantRole", `0x${"0".repeat(64)}`, bob) }, "ValoraMarket and SourceRegistry"],
      [{ title, calldata, target: "constructor" }, "no contract or token"],
      [{ title, calldata, target: bob }, "has no code"],
      [{ title, calldata: "0x", target: bob, value: 1n }, "the timelock has 0"],
    ]) {
      await refuses(governance.propose(input), words);
    }
    await refuses(governance.vote(1n, "yes"), '"for", "against" or "abstain"');
    await refuses(governance.queue(1n), "no proposal 1");
    await refuses(governance.delegate("0x12"), "not an address");
    await expectRevert(governance.state(1n), "GovernorNonexistentProposal");
    expect(await world.chain.client.getBlockNumber()).to.equal(block);
  });

  it("says which action would fail, unless told not to try them", async () => {
    const input = { title, actions: [{ calldata }, { calldata: encode("setFee", 9_999n) }] };
    expect((await failureOf(governance.propose(input))).message).to.include("Action 2 of the proposal would fail");
    expect((await governance.propose({ ...input, skipSimulation: true })).actions).to.have.length(2);
  });

  it("refuses to leave a contract with no admin", async () => {
    const [timelock, { bob }] = [recordOf(world, "TimelockController").address, world.chain.accounts];
    const admin = (name, account, target = "ValoraMarket") => ({ target, calldata: encode(name, zeroHash, account) });
    for (const actions of [
      [admin("renounceRole", timelock)],
      [admin("grantRole", timelock), admin("revokeRole", timelock)],
      [admin("grantRole", bob, "SourceRegistry"), admin("revokeRole", timelock)],
      [admin("revokeRole", timelock), admin("grantRole", bob)],
    ]) {
      await refuses(governance.propose({ title, actions }), "takes the admin role from the timelock");
    }
    const actions = [admin("grantRole", bob), admin("revokeRole", timelock)];
    expect((await governance.propose({ title, actions })).state).to.equal("pending");
  });

  it("explains a repeated proposal, and keeps a copier from taking its place", async () => {
    const [copier] = await holders(world, 10n ** 23n);
    await governance.propose({ title, calldata });
    const { transactions } = await world.chain.client.getBlock({ includeTransactions: true });
    const copy = world.chain.client.call({ account: copier, to: transactions[0].to, data: transactions[0].input });
    await expectRevert(copy, "GovernorRestrictedProposer");
    expect((await failureOf(governance.propose({ title, calldata }))).message).to.include("exists already");
  });

  it("executes a proposal made by another tool, even if its text is not UTF-8", async () => {
    const { address, abi } = recordOf(world, "ValoraGovernor");
    const args = [[recordOf(world, "ValoraMarket").address], [0n], [calldata], "0x41ff"];
    const data = concat([
      toFunctionSelector("propose(address[],uint256[],bytes[],string)"),
      encodeAbiParameters(parseAbiParameters("address[],uint256[],bytes[],bytes"), args),
    ]);
    const hash = await world.chain.wallet("treasury").sendTransaction({ to: address, data });
    const { logs } = await world.chain.client.getTransactionReceipt({ hash });
    const id = parseEventLogs({ abi, logs })[0].args.proposalId;

    await world.chain.warpBy(2 * DAY);
    await governance.vote(id, "for");
    await world.chain.warpBy(5 * DAY);
    await governance.queue(id);
    await world.chain.warpBy(2 * DAY);
    await governance.execute(id);
    expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(40);
  });
});
