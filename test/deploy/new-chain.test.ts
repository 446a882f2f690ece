import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { expect } from "chai";
import { parseEther } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { bundleNetworks } from "../../scripts/generate.js";
import { rehearse } from "../../sandbox/rehearsal/rehearse.js";
import { defineNetwork } from "../../core/networks/resolve.js";
import { loadNetwork } from "../../sdk/node/networks.js";
import { example, EXAMPLE_FILE, useStage } from "./stage.js";

/** Stands in for Sourcify's API. It knows no contract, and accepts whatever it is sent. */
async function standInSourcify() {
  const received = [];
  const server = createServer(async (request, response) => {
    const reply = (status, body) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (request.method === "POST") {
      received.push({ url: request.url, ...(await json(request)) });
      return reply(202, { verificationId: "1" });
    }
    const contract = (match) => ({
      match,
      creationMatch: match,
      runtimeMatch: match,
      chainId: `${example.chainId}`,
      address: "",
    });
    if (request.url.startsWith("/v2/contract/")) return reply(404, contract(null));
    reply(200, { isJobCompleted: true, verificationId: "1", jobStartTime: "", contract: contract("exact_match") });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, received, server };
}

describe("a new chain, added as one file", () => {
  const stage = useStage();

  it("is deployed to by Hardhat from configuration variables, is bundled with its records, and is verified", async () => {
    const deployments = join(stage.folder, "deployments");
    const file = join(deployments, "examplenet.json");
    mkdirSync(deployments);
    copyFileSync(EXAMPLE_FILE, file);
    const key = generatePrivateKey();
    await stage.chain.node.setBalance({ address: privateKeyToAddress(key), value: parseEther("10") });
    const sourcify = await standInSourcify();
    const variables = {
      EXAMPLENET_RPC_URL: stage.anvil.url,
      DEPLOYER_PRIVATE_KEY: key,
      SOURCIFY_API_URL: sourcify.url,
    };
    const env = { ...process.env, ...variables, DEPLOYMENTS_DIR: deployments };
    const hardhat = (...args) =>
      promisify(execFile)(process.execPath, ["node_modules/.bin/hardhat", ...args, "--network", "examplenet"], { env });

    try {
      const { stdout } = await hardhat("deploy", "--skip-prompts", "--tags", "chainlink,registry");
      expect(stdout)
        .to.match(/doctor: .* 0 errors[^]*Deployed ChainlinkAdapter[^]*Sent 2 transactions/)
        .and.not.include(key);
      const network = loadNetwork({ network: file });
      expect(network.contracts).to.have.keys("ChainlinkAdapter", "SourceRegistry");
      const { settings, records } = bundleNetworks(deployments).examplenet;
      expect(defineNetwork(settings, records)).to.deep.equal(network);

      await hardhat("verify-records", "--explorer", "sourcify");
      const expected = Object.values(network.contracts).map(
        ({ address }) => `/v2/verify/${example.chainId}/${address}`,
      );
      expect(sourcify.received.map(({ url }) => url.toLowerCase())).to.deep.equal(
        expected.map((url) => url.toLowerCase()),
      );
      for (const { contractIdentifier, stdJsonInput } of sourcify.received) {
        const [source, name] = contractIdentifier.split(":");
        expect(stdJsonInput.sources[source].content).to.include(`contract ${name} `);
      }
    } finally {
      sourcify.server.close();
    }
  }).timeout(600_000);

  it("is rehearsed: deployed once, and a market settled through its backend", async () => {
    const { gas, markets } = await rehearse(example, { say: (line) => stage.said.push(line) });
    expect(markets.map(({ backend, outcome }) => [backend, outcome])).to.deep.equal([["chainlink", "yes"]]);
    expect(gas.find(({ what }) => what === "ValoraMarket").gas > 1_000_000n).to.equal(true);
    expect(stage.said).to.include("A second run sent nothing.");
  });

  it("is rehearsed with a VLR that is there already", async () => {
    const VLR = { ...example.tokens.USDC, address: "0x4000000000000000000000000000000000000001", decimals: 18 };
    const file = { ...example, tokens: { ...example.tokens, VLR }, backends: { validators: {} } };
    const { gas, markets } = await rehearse(file, { say: () => undefined });
    expect(markets.map(({ backend, outcome }) => [backend, outcome])).to.deep.equal([["validators", "yes"]]);
    expect(gas.map(({ what }) => what))
      .to.include("ValoraGovernor")
      .and.not.include("ValoraToken");
  });

  it("is rehearsed on a fork, where nobody updates the feed, and the endpoint is sent nothing", async () => {
    const height = await stage.height();
    const { markets } = await rehearse(example, { fork: stage.anvil.url, say: () => undefined });
    expect(markets.map(({ outcome }) => outcome)).to.deep.equal(["unanswered"]);
    expect(await stage.height()).to.equal(height);
  });
});
