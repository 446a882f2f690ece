import { expect } from "chai";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { resolveNetwork } from "../../sdk/index.js";
import { runCli } from "../support/cli.js";

const answers = (url) =>
  fetch(url, { method: "POST" }).then(
    () => true,
    () => false,
  );

async function expectGone(url) {
  for (let tries = 0; tries < 200 && (await answers(url)); tries++) await setTimeout(50);
  expect(await answers(url)).to.be.false;
}

describe("sandbox", () => {
  let child, started;
  const cli = (...argv) => runCli([...argv, "--rpc", started.url, "--json"]);

  before(async () => {
    child = spawn(process.execPath, ["--import", "tsx", "cli/bin.ts", "sandbox", "--port", "0", "--json"]);
    started = JSON.parse((await once(createInterface(child.stdout), "line"))[0]);
  });
  after(() => void child.kill());

  it("runs on loopback, at the present, with every contract where the package expects it", async () => {
    expect(started.url).to.match(/^http:\/\/127\.0\.0\.1:/);
    const expected = Object.entries(resolveNetwork("sandbox").contracts).map(([name, { address }]) => [name, address]);
    expect(started.contracts).to.deep.equal(Object.fromEntries(expected));
    expect((await cli("sandbox", "advance", "0s")).json[0].now).to.be.closeTo(Date.now() / 1000, 3600);
  });

  it("moves its clock forward only", async () => {
    expect((await cli("sandbox", "advance", "2099-01-01T00:00:00Z")).json).to.deep.equal([{ now: 4_070_908_800 }]);
    const back = await cli("sandbox", "advance", "2098-01-01T00:00:00Z");
    expect([back.status, back.stderr.includes("cannot go back")]).to.deep.equal([2, true]);
  });

  it("publishes on a price backend, and names them when given another", async () => {
    expect((await cli("sandbox", "publish", "chainlink", "eth/usd", "$3,100.50")).json[0].price).to.equal("3100.5");
    expect((await cli("sandbox", "publish", "uma-v3", "ETH/USD", "1")).stderr).to.include("chainlink, nest, pricehub");
  });

  it("refuses a port that is taken, or none", async () => {
    const taken = await runCli(["sandbox", "--port", new URL(started.url).port]);
    expect([taken.status, taken.stderr.includes("is in use")]).to.deep.equal([1, true]);
    expect((await runCli(["sandbox", "--port", "99999"])).status).to.equal(2);
  });

  it("takes its node with it at Ctrl-C", async () => {
    child.kill("SIGINT");
    expect(await once(child, "exit")).to.deep.equal([0, null]);
    await expectGone(started.url);
  });
});

describe("a program that has started a node", () => {
  it("ends at Ctrl-C as it would have, and leaves no node behind", async () => {
    const script = 'const { startAnvil } = await import("./sandbox/anvil.ts"); console.log((await startAnvil()).url);';
    const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script]);
    const [url] = await once(createInterface(child.stdout), "line");
    expect(await answers(url)).to.be.true;
    child.kill("SIGINT");
    expect(await once(child, "exit")).to.deep.equal([null, "SIGINT"]);
    await expectGone(url);
  });
});
