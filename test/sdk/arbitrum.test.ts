import { expect } from "chai";
import { createPublicClient, createWalletClient, http, pad } from "viem";
import { createValidatorClient } from "../../adapters/validators/client/index.js";
import { DAY, HOUR } from "../../core/question.js";
import { StandInArbSys } from "../../generated/fixtures.js";
import { sandboxValidators } from "../../adapters/validators/local.js";
import { diagnoseNetwork } from "../../sdk/doctor/index.js";
import { createKeeper } from "../../sdk/keeper/index.js";
import { ValoraClient } from "../../sdk/market/client.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { useReleaseWorld } from "../release/world.js";
import { renumbered } from "../support/faults.js";
import { startProxy } from "../support/proxy.js";
import { useWorld } from "../support/world.js";

const AHEAD = 1_000_000n;
const ARB_SYS = pad("0x64", { size: 20 });

/** A sandbox behind an endpoint that numbers its blocks as Arbitrum's does, with the stand-in for `ArbSys`. */
function useRollup(world) {
  let proxy;
  beforeEach(async () => {
    await world.chain.node.setCode({ address: ARB_SYS, bytecode: StandInArbSys.deployedBytecode });
    proxy = await startProxy(world.chain.provider, renumbered(AHEAD));
  });
  afterEach(() => proxy.close());

  function as(who, { withNest = false } = {}) {
    const transport = http(proxy.url, { retryCount: 0 });
    const kept = (record) => Object.entries(record).filter(([name]) => withNest || !/^nest/i.test(name));
    const contracts = kept(world.network.contracts).map(([name, { address, block }]) => [
      name,
      { address, block: block + AHEAD },
    ]);
    return {
      publicClient: createPublicClient({ transport, pollingInterval: 10 }),
      walletClient: createWalletClient({ transport, account: world.chain.accounts[who] ?? who }),
      network: {
        ...world.network,
        backends: Object.fromEntries(kept(world.network.backends)),
        contracts: Object.fromEntries(contracts),
      },
    };
  }
  const errors = async (options?) =>
    (await diagnoseNetwork(as("alice", options))).flatMap(({ problem }) =>
      problem?.severity === "error" ? problem.message : [],
    );
  return { as, errors };
}

describe("on a chain whose block.number is its parent's", () => {
  const world = useWorld();
  const { as, errors } = useRollup(world);

  it("a claim, its question and a Skinny proposal are read back, and the keeper settles", async () => {
    const valora = new ValoraClient(as("creator"));
    const endsAt = (await world.chain.now()) + 3 * DAY;
    const { id, questionId } = await valora.proposeClaim({
      title: "It rains",
      description: "Resolves YES if it does.",
      sources: ["Reuters"],
      endsAt,
      resolution: { backend: "uma-skinny" },
    });
    await world.chain.warpTo(endsAt + 1);
    await createOracleClient(as("proposer")).propose(questionId, "yes");
    await world.chain.warpBy(2 * HOUR);
    await createKeeper(as("keeper")).round();
    expect(await new ValoraClient(as("alice")).getClaim(id)).to.include({ title: "It rains", outcome: "yes" });
  });

  it("a validator's evidence is read back", async () => {
    const time = (await world.chain.now()) + DAY;
    const text = { title: "It is approved", description: "YES if the FDA says so." };
    const { id } = await createOracleClient(as("creator")).ask({ time, text, resolution: { backend: "validators" } });
    await world.chain.warpTo(time + 1);
    const validator = createValidatorClient(as(sandboxValidators(world.chain).attesters[0]));
    await validator.attest({ id, vote: "NO", evidence: { source: "FDA", doi: "10.1/x" } });
    expect((await validator.votes(id))[0].evidence.doi).to.equal("10.1/x");
  });

  it("doctor passes it, unless it has NEST or no ArbSys", async () => {
    expect(await errors()).to.deep.equal([]);
    expect((await errors({ withNest: true })).join()).to.include("NEST counts in the parent chain's blocks");
    await world.chain.node.setCode({ address: ARB_SYS, bytecode: "0x" });
    expect((await errors()).join()).to.match(/Contracts see block \d+ where the endpoint has 1000\d+/);
  });

  it("something else at ArbSys's address does not stop a question", async () => {
    await world.chain.node.setCode({ address: ARB_SYS, bytecode: "0xfe" });
    const oracle = createOracleClient({
      ...as("creator"),
      publicClient: world.chain.client,
      walletClient: world.chain.wallet("creator"),
    });
    const resolution = { backend: "chainlink", feed: "ETH/USD", condition: "> 1" } as const;
    const { id } = await oracle.ask({ time: (await world.chain.now()) + DAY, resolution });
    expect((await oracle.status(id)).stage).to.equal("waiting");
  });
});

describe("the contracts of 0.1.0 on such a chain", () => {
  const { errors } = useRollup(useReleaseWorld());

  it("are found out by doctor", async () => {
    expect((await errors()).join()).to.include("stores the parent chain's block numbers");
  });
});
