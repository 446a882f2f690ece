import { expect } from "chai";
import { createPublicClient, custom, keccak256, stringToHex } from "viem";
import { sourceRegistryAbi, timelockControllerAbi, valoraMarketAbi } from "../../../generated/abis.js";
import { diagnoseNetwork } from "../../../sdk/doctor/index.js";
import { PROPOSER_ROLE } from "../../../sdk/doctor/roles.js";
import { through } from "../../deploy/stage.js";
import { asAdmin } from "../../support/admin.js";
import { useWorld } from "../../support/world.js";

const NOWHERE = "0x4000000000000000000000000000000000000004";

describe("diagnoseNetwork", () => {
  const world = useWorld();
  const problems = async (change = {}, publicClient = world.chain.client) => {
    const found = await diagnoseNetwork({ publicClient, network: { ...world.network, ...change } });
    return found.flatMap(({ setting, problem }) =>
      problem ? [`${problem.severity} ${setting}: ${problem.message} ${problem.fix}`] : [],
    );
  };
  /** With no backends or contracts, which have checks of their own. */
  const bare = async (change, client?) =>
    (await problems({ backends: {}, contracts: {}, ...change }, client)).filter(
      (line) => !line.startsWith("warning backends:"),
    );
  const usdc = (change) => ({ tokens: { USDC: { ...world.network.tokens.USDC, ...change } } });
  const refusing = (method) => {
    const provider = through(world.chain.provider, (request, pass) =>
      request.method === method ? Promise.reject(new Error("no")) : pass(),
    );
    return createPublicClient({ transport: custom(provider, { retryCount: 0 }) });
  };
  const only = (found, pattern) => {
    expect(found).to.have.length(1);
    expect(found[0]).to.match(pattern);
  };

  it("finds nothing wrong with the sandbox", async () => expect(await problems()).to.deep.equal([]));

  it("stops at the wrong chain, or an endpoint that does not answer", async () => {
    only(await problems({ chainId: 1 }), /^error chainId: It is on chain 31337/);
    only(await problems({}, refusing("eth_chainId")), /^error chainId: It does not answer/);
  });

  it("finds a token that has no code, is no token or has other decimals", async () => {
    only(await bare(usdc({ address: NOWHERE })), /^error tokens.USDC: .* has no code. Set tokens.USDC.address/);
    const feed = world.network.backends.chainlink.feeds["ETH/USD"];
    only(await bare(usdc({ address: feed.address, decimals: 8 })), /does not answer as an ERC-20/);
    only(await bare(usdc({ decimals: 18 })), /has 6 decimals. Set tokens.USDC.decimals to 6/);
  });

  it("finds a misspelt backend and a malformed section", async () => {
    only(
      await bare({ backends: { umav3: {} } }),
      /^error backends.umav3: There is no such backend. Use one of .*uma-v3/,
    );
    const section = { ...world.network.backends["uma-v2"], oracle: { address: "0x12", evidence: "local" } };
    only(await bare({ backends: { "uma-v2": section } }), /^error backends.uma-v2.oracle.address: is not an address/);
  });

  it("finds a multisig that does not exist, and a chain that cannot run our code", async () => {
    only(await bare({ governance: { multisig: NOWHERE } }), /^error governance.multisig: .* has no code/);
    expect((await bare({ tokens: {} }, refusing("eth_call")))[0]).to.match(/^error chainId: .*Cancun/);
  });

  it("warns of an empty role, an unverified address and a log range that is refused", async () => {
    only(await bare({ roles: { ...world.network.roles, council: undefined } }), /^warning roles.council/);
    only(await bare(usdc({ evidence: "unverified" })), /^warning tokens.USDC: It is marked unverified/);
    only(await bare({}, refusing("eth_getLogs")), /^warning logRange: .*Lower logRange/);
  });

  it("finds records that do not belong together", async () => {
    const { contracts } = world.network;
    const found = await problems({
      backends: {},
      contracts: { ...contracts, SourceRegistry: { address: NOWHERE, block: 0n } },
    });
    expect(found.join("\n")).to.match(/error contracts.SourceRegistry: .* has no code/);
    expect(found.join("\n")).to.match(
      /error contracts.ValoraMarket: .*the SourceRegistry on record.*--replace ValoraMarket/,
    );
  });

  it("reports what governance has changed, and a timelock that the Governor cannot propose to", async () => {
    const { chain, network } = world;
    const { SourceRegistry, TimelockController, ValoraGovernor, ValoraMarket, QuorumAdapter } = network.contracts;
    const admin = await asAdmin(world);
    const send = (contract, abi, functionName, ...args) => chain.send(admin, { ...contract, abi, functionName, args });
    await send(SourceRegistry, sourceRegistryAbi, "setAdapter", QuorumAdapter.address, false);
    await send(ValoraMarket, valoraMarketAbi, "setTreasury", chain.accounts.bob);
    await send(
      ValoraMarket,
      valoraMarketAbi,
      "revokeRole",
      keccak256(stringToHex("CURATOR_ROLE")),
      network.roles.curator,
    );
    await send(TimelockController, timelockControllerAbi, "updateDelay", 60n);
    await send(TimelockController, timelockControllerAbi, "grantRole", PROPOSER_ROLE, chain.accounts.bob);
    await send(TimelockController, timelockControllerAbi, "revokeRole", PROPOSER_ROLE, ValoraGovernor.address);
    expect((await problems({ backends: {} })).map((line) => line.split(":")[0])).to.have.members([
      "warning backends",
      "warning contracts.SourceRegistry",
      "warning contracts.ValoraMarket",
      "warning roles.curator",
      "warning governance.timelockDelay",
      "error governance",
    ]);
  });
});
