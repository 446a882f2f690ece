import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import { zeroHash } from "viem";
import { failureOf } from "../support/reverts.js";
import { useStage } from "./stage.js";

describe("before a deployment", () => {
  const stage = useStage();
  const changed = (change) => ({ settings: { ...stage.settings, ...change } });
  const nowhere = { address: "0x4000000000000000000000000000000000000004", evidence: "first-party" };
  const deadOracle = () =>
    changed({
      backends: { ...stage.settings.backends, "uma-v2": { oracle: nowhere, finder: nowhere, bondToken: "USDC" } },
    });

  /** What was said, by a run that failed and sent nothing. */
  async function refusal(options) {
    const height = await stage.height();
    const { message } = await failureOf(stage.deploy(options));
    expect(await stage.height()).to.equal(height);
    return [...stage.said, message].join("\n");
  }

  it("refuses a file that names nobody for the roles", async () => {
    expect(await refusal(changed({ roles: {} }))).to.match(/roles.curator: .*\nroles.treasury: /);
  });

  it("refuses to leave the deployer with a role", async () => {
    const roles = { ...stage.settings.roles, curator: stage.chain.accounts.deployer };
    expect(await refusal(changed({ roles }))).to.include("roles.curator: This is the deployer");
  });

  it("refuses an endpoint on another chain", async () => {
    expect(await refusal(changed({ chainId: 137 }))).to.include("It is on chain 987654321.");
  });

  it("refuses what doctor finds wrong", async () => {
    expect(await refusal(deadOracle())).to.match(/error +backends.uma-v2[^]*Nothing was sent/);
  });

  it("lets one adapter through without roles, the market or another backend's health", async () => {
    const { network } = await stage.deploy({ settings: { ...deadOracle().settings, roles: {} }, tags: ["chainlink"] });
    expect(network.contracts).to.have.keys("ChainlinkAdapter");
  });

  it("names the backends that are there when asked for another", async () => {
    expect(await refusal({ tags: ["uma-skinny"] })).to.equal(
      "examplenet has no uma-skinny backend. Its backends: chainlink.",
    );
  });

  it("refuses an unknown tag, and replacing what is not on record", async () => {
    expect(await refusal({ tags: ["chainlnk"] })).to.match(/No script has the tag "chainlnk".* chainlink,/);
    expect(await refusal({ replace: ["Market"] })).to.include("There is no Market to replace");
  });

  it("stops when the person declines the gas price", async () => {
    const confirm = (question) => Promise.reject(new Error(`Declined: ${question}`));
    expect(await refusal({ confirm })).to.include("Declined: gas price");
  });

  it("refuses a deployer with no funds", async () => {
    await stage.chain.node.setBalance({ address: stage.chain.accounts.deployer, value: 0n });
    expect(await refusal({})).to.include("nothing to pay for gas with");
  });

  it("keeps a development node's records from among real ones", async () => {
    expect(await refusal({ ifLocal: "Rehearse." })).to.include("development node");
  });

  it("keeps the records of another chain with the same id, which rocketh would delete", async () => {
    await stage.deploy({ tags: ["fallback"] });
    const chain = JSON.parse(readFileSync(stage.path(".chain"), "utf8"));
    writeFileSync(stage.path(".chain"), JSON.stringify({ ...chain, genesisHash: zeroHash }));
    expect(await refusal({ tags: ["fallback"] })).to.include("from another chain");
    expect(stage.files()).to.include("FallbackAdapter.json");
  });
});
