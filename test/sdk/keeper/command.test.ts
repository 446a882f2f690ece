import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { getAbiItem, toFunctionSelector, toHex } from "viem";
import { valoraMarketAbi } from "../../../generated/abis.js";
import { serveMetrics } from "../../../sdk/node/keeper-metrics.js";
import { runCli } from "../../support/cli.js";
import { refusal } from "../../support/proxy.js";
import { fleet, keyOf, until, useStage } from "./support.js";

describe("valora-oracles keeper", () => {
  const stage = useStage(fleet);
  const children = [];
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "valora-"))));
  afterEach(() => {
    for (const child of children.splice(0)) child.kill("SIGKILL");
    rmSync(folder, { recursive: true, force: true });
  });

  const keeper = (flags, options = {}) => runCli(["keeper", "--rpc", stage.proxy.url, ...flags], options);

  function start() {
    const flags = ["keeper", "--rpc", stage.proxy.url, "--cache", folder, "--json"];
    const child = spawn(process.execPath, ["--import", "tsx", "cli/bin.ts", ...flags], { env: {} });
    children.push(child);
    const running = { child, output: "", ended: once(child, "close") };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (running.output += chunk));
    return running;
  }

  it("runs one round with --once, in lines of JSON, over a second --rpc", async () => {
    stage.proxy.fault = () => "drop";
    const spare = await stage.proxied();
    const { status, json, stderr } = await keeper(["--once", "--json", "--rpc", spare.url], { env: { HOME: folder } });
    expect([status, stderr]).to.deep.equal([0, ""]);
    await stage.expectRightAnswers();
    for (const line of json) expect(line).to.include.keys("time", "level", "event", "message");
    expect(json[0]).to.include({ event: "started", account: keyOf().address, scope: "listed" });
    expect(json[0].budget).to.include({ gasPerDay: "100000000", maxFeePerGas: "500000000000" });
    expect(json[1]).to.include({ event: "switched", host: new URL(spare.url).host });
    expect(json.find(({ event }) => event === "sent").gasUsed).to.match(/^\d+$/);
    expect(json.filter(({ event }) => event === "resolved").map(({ value }) => value)).to.include("3100");
    expect(json.at(-1)).to.include({ event: "round", sent: stage.set.steps, open: 0 });
    expect(readdirSync(join(folder, ".cache", "valora-oracles"))).to.deep.equal(["keeper-sandbox-listed-1of1.jsonl"]);
  });

  it("sends nothing with --dry-run, and serves markets alone with --markets-only", async () => {
    const dry = await keeper(["--once", "--dry-run", "--cache", folder]);
    expect(dry.stdout).to.contain(`Would settle ${stage.set.refs[2].id}`);
    expect([await stage.sentBy(), readdirSync(folder)]).to.deep.equal([0, []]);

    await keeper(["--once", "--markets-only", "--no-cache"], { env: { HOME: folder } });
    expect(await stage.outcomesOf(stage.set.refs)).to.deep.equal(["yes", "pending", "pending", "pending", "pending"]);
    expect(readdirSync(folder)).to.be.empty;
  });

  it("exits with 1 when the endpoint loses it a step, and prints no key or secret", async () => {
    const key = toHex(keyOf("bob").getHdKey().privateKey);
    const url = `${stage.proxy.url}/v3/SECRETpath?token=SECRETquery`;
    stage.proxy.fault = ({ method }) => (method === "eth_sendRawTransaction" ? refusal(`\x1b[2J${url}`) : undefined);
    const { status, stdout, stderr } = await runCli(["keeper", "--once"], { env: { PRIVATE_KEY: key, RPC_URL: url } });
    expect(status).to.equal(1);
    expect(stdout).to.contain(keyOf("bob").address).and.contain("Could not");
    for (const secret of ["SECRET", key.slice(2), "\x1b"]) expect(stdout + stderr).not.to.contain(secret);
  });

  it("exits with 1 when it could not hold its logs against the market's claims", async () => {
    const selector = toFunctionSelector(getAbiItem({ abi: valoraMarketAbi, name: "claimsFrom" })).slice(2);
    stage.proxy.fault = ({ method, params }) =>
      method === "eth_call" && params[0].data.includes(selector) ? refusal("execution aborted") : undefined;
    const { status, stdout } = await keeper(["--once", "--no-cache"]);
    expect([status, stdout.includes("claims could not be read")]).to.deep.equal([1, true]);
  });

  it("refuses bad flags with status 2, before any request", async () => {
    writeFileSync(join(folder, "question.yaml"), "title: mine");
    for (const [flags, message] of [
      [["--shard", "0/2"], /--shard: Write i\/n/],
      [["--shard", "3/2"], /--shard/],
      [["--shard", "half"], /--shard/],
      [["--gas-per-day", "0"], /--gas-per-day: It must be more than zero/],
      [["--gas-per-step", "1.5"], /--gas-per-step/],
      [["--max-fee", "cheap"], /--max-fee/],
      [["--value-per-step=-1"], /--value-per-step/],
      [["--interval", "2d"], /--interval: It must be from 1s to 1d/],
      [["--metrics-port", "70000"], /--metrics-port/],
      [["--metrics-port", new URL(stage.proxy.url).port], /is in use/],
      [["--all", "--markets-only"], /not both/],
      [["--cache", join(folder, "question.yaml")], /takes a folder/],
    ] as const) {
      const { status, stderr } = await keeper(["--once", ...flags]);
      expect(stderr).to.match(message);
      expect(status).to.equal(2);
    }
    expect(stage.proxy.requests).to.be.empty;
  });

  it("refuses a network with no records, once it has seen that the endpoint is no sandbox of it", async () => {
    const { status, stderr } = await keeper(["--once", "--network", "polygon"]);
    expect(stderr).to.match(/No adapter is on record/);
    expect(status).to.equal(2);
    expect(stage.proxy.requests.map(({ method }) => method)).to.deep.equal(["eth_getCode"]);
  });

  it("serves metrics and a health check on loopback until it is stopped", async () => {
    const stop = new AbortController();
    let output = "";
    const running = keeper(["--json", "--metrics-port", "0"], { signal: stop.signal, onOutput: (t) => (output += t) });
    try {
      await until(() => output.includes("\n"));
      const { metrics: url } = JSON.parse(output.split("\n")[0]);
      expect(url).to.match(/^http:\/\/127\.0\.0\.1:\d+$/);
      await until(async () => (await fetch(`${url}/health`)).status === 200);
      const metrics = await (await fetch(`${url}/metrics`)).text();
      expect(metrics).to.contain('valora_keeper_steps_total{backend="uma-v3",action="settle"} 1\n');
      expect(metrics).to.contain("valora_keeper_open_questions 0\n").and.contain("valora_keeper_healthy 1\n");
      for (const line of metrics.trim().split("\n")) expect(line).to.match(/^(# (HELP|TYPE) .+|\w+(\{.+\})? \d+)$/);
      expect((await fetch(`${url}/other`)).status).to.equal(404);
    } finally {
      stop.abort();
    }
    expect((await running).status).to.equal(0);
  });

  it("fails its health check when rounds or blocks stop", async () => {
    let status;
    const server = await serveMetrics({ status: () => status }, { port: 0, staleAfter: 3600 });
    const [now, old] = [Date.now() / 1000, Date.now() / 1000 - 7200];
    const said = [];
    for (status of [{}, { roundAt: old, blockAt: now }, { roundAt: now, blockAt: old }]) {
      const response = await fetch(`${server.url}/health`);
      said.push(`${response.status} ${await response.text()}`);
    }
    await server.close();
    expect(said).to.deep.equal([
      "503 No round has finished yet.\n",
      "503 No round has finished for 3600 seconds.\n",
      "503 The endpoint has shown no new block for 3600 seconds.\n",
    ]);
  });

  it("finishes the job after being killed in mid-run, and stops cleanly on SIGTERM", async () => {
    await keeper(["--once", "--cache", folder, "--gas-per-step", "1"]);
    const first = start();
    stage.proxy.fault = async ({ method }, forward) => {
      if (method !== "eth_sendRawTransaction" || stage.proxy.count(method) !== 3) return undefined;
      await forward();
      first.child.kill("SIGKILL");
      return "hang";
    };
    expect(await first.ended, first.output).to.deep.equal([null, "SIGKILL"]);
    expect(await stage.sentBy()).to.equal(3);

    const second = start();
    await until(() => second.child.exitCode !== null || /"resolved".*"fallback"/.test(second.output));
    // It must not wait for an endpoint that has gone quiet.
    const seen = stage.proxy.requests.length;
    stage.proxy.fault = () => "hang";
    await until(() => stage.proxy.requests.length > seen);
    second.child.kill("SIGTERM");
    expect(await second.ended, second.output).to.deep.equal([0, null]);
    const lines = second.output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(lines.at(-1)).to.include({ event: "stopped", inFlight: 0 });
    expect(lines.filter(({ level }) => level !== "info")).to.be.empty;
    await stage.expectRightAnswers();
    expect(await stage.sentBy()).to.equal(stage.set.steps);
  });
});
