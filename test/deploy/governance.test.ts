import { expect } from "chai";
import { network as hardhat } from "hardhat";
import { zeroHash } from "viem";
import { InputError } from "../../core/errors.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { StandInToken, ValoraToken } from "../../generated/artifacts.js";
import { PlainVotesToken } from "../../generated/fixtures.js";
import { LocalChain } from "../../adapters/kit/local-chain.js";
import { runDeployScripts } from "../../sandbox/deploy.js";
import { sandboxSettings } from "../../sandbox/settings.js";
import { installOracles } from "../../sandbox/local-deployment.js";
import { expectRevert, failureOf } from "../support/reverts.js";
import "../support/world.js";
import { enact, encode, governanceOf, readRecord, recordOf } from "../valora/governance/support.js";

describe("deploying governance", () => {
  const settings = { ...sandboxSettings, backends: {} };
  let chain, reset;
  before(async () => {
    chain = await LocalChain.connect((await hardhat.create()).provider);
    await installOracles(chain, settings);
    reset = await chain.snapshot();
  });
  beforeEach(() => reset());

  async function deployWith(contract, args, { decimals = 18, multisig = undefined } = {}) {
    const address = await chain.deploy(contract, args);
    await chain.warpBy(60);
    const tokens = { ...settings.tokens, VLR: { address, decimals, evidence: "local" } };
    const governance = { ...settings.governance, multisig };
    return { chain, address, network: await runDeployScripts(chain, { ...settings, tokens, governance }) };
  }

  it("governs with an existing token that averages its votes", async () => {
    const world = await deployWith(ValoraToken, [chain.accounts.treasury]);
    expect(world.network.contracts).not.to.have.property("ValoraToken");
    expect(vlrOn(world.network).address).to.equal(world.address);
    await enact(world, { calldata: encode("setFee", 25n) });
    expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(25);
  });

  for (const [name, contract, args, words, options] of [
    ["has no votes", StandInToken, ["VLR", 18], "needs a clock()"],
    ["counts blocks", PlainVotesToken, [false, 1n], "needs a clock()"],
    ["has no supply", PlainVotesToken, [true, 0n], "needs a getPastTotalSupply"],
    ["keeps no averages", PlainVotesToken, [true, 1n], "needs getPastAverageVotes"],
    ["has six decimals", StandInToken, ["VLR", 6], "has 6 decimals", { decimals: 6 }],
  ]) {
    it(`refuses an existing token that ${name}`, async () => {
      const error = await failureOf(deployWith(contract, args, options));
      expect(error).to.be.instanceOf(InputError);
      expect(error.message).to.include(words);
    });
  }

  it("gives the timelock to a multisig instead, with any token", async () => {
    const multisig = chain.accounts.alice;
    const world = await deployWith(StandInToken, ["VLR", 18], { multisig });
    expect(world.network.contracts).not.to.have.any.keys("ValoraGovernor", "ValoraToken");
    expect((await failureOf(governanceOf(world, "alice").getProposals())).message).to.include(`multisig ${multisig}`);

    const timelock = recordOf(world, "TimelockController");
    const operation = [recordOf(world, "ValoraMarket").address, 0n, encode("setFee", 25n), zeroHash, zeroHash];
    const { timelockDelay } = settings.governance;
    const schedule = { ...timelock, functionName: "schedule", args: [...operation, BigInt(timelockDelay)] };
    await expectRevert(chain.send("treasury", schedule), "AccessControlUnauthorizedAccount");
    await chain.send(multisig, schedule);
    await chain.warpBy(timelockDelay);
    await chain.send("bob", { ...timelock, functionName: "execute", args: operation });
    expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(25);
  });
});
