import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { STAND_IN } from "../../adapters/signed/config.js";
import { signed } from "../../adapters/signed/index.js";
import { settingsOf } from "../../core/networks/resolve.js";
import { DAY } from "../../core/question.js";
import { problemsOf } from "../adapters/kit/prices/support.js";
import { ada, askOn, ben, cy, KEYS, withSigners } from "../adapters/signed/support.js";
import { runCli } from "../support/cli.js";
import { useServers } from "../support/http.js";
import { e18, useWorld } from "../support/world.js";

const now = () => Math.floor(Date.now() / 1000);

describe("valora-oracles signer", () => {
  const world = useWorld();
  const serve = useServers();
  const running = [];
  let folder, source, reply;

  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), "valora-"));
    for (const name of ["sandbox", "journal"]) mkdirSync(join(folder, name));
    const { network } = withSigners(world, [ada, ben, cy]);
    writeFileSync(join(folder, "sandbox.json"), JSON.stringify(settingsOf(network)));
    const { address } = network.contracts.SignedAdapter;
    writeFileSync(join(folder, "sandbox", "SignedAdapter.json"), JSON.stringify({ address, abi: [] }));
    reply = () => [200, { data: [{ close: 3100.126 }] }];
    source = await serve(() => reply());
  });
  afterEach(async () => {
    for (const stop of running.splice(0)) await stop();
    rmSync(folder, { recursive: true });
  });

  const argv = (more) => [
    ...["signer", "--json", "--network", join(folder, "sandbox.json"), "--feed", "eth/usd", "--path", "data.0.close"],
    ...["--url", `${source.url}/eth?key=hush-hush-key&at={time}`, "--journal", join(folder, "journal"), ...more],
  ];

  async function start(more = [], key = KEYS[0]) {
    const stopper = new AbortController();
    let onOutput;
    const first = new Promise<string>((resolve) => (onOutput = resolve));
    const done = runCli(argv(more), { env: { PRIVATE_KEY: key }, signal: stopper.signal, onOutput });
    const stop = () => (stopper.abort(), done);
    running.push(stop);
    return { url: JSON.parse(await first).url, stop };
  }

  async function get({ url }, time, feed = "ETH%2FUSD") {
    const response = await fetch(`${url}/sign?feed=${feed}&time=${time}`);
    return { status: response.status, ...(await response.json()) };
  }

  it("settles a question with a second signer, and passes doctor", async () => {
    await world.chain.node.setCode({ address: STAND_IN, bytecode: "0x" });
    const signers = [{ ...ada, ...(await start()) }, { ...ben, ...(await start(["--valid-for", "30d"], KEYS[1])) }, cy];
    const asking = await askOn(withSigners(world, signers), {}, now() - 3600);
    expect(await asking.settle()).to.deep.equal({ outcome: "yes", value: e18(3100.13) });
    expect(source.asked[0]).to.equal(`/eth?key=hush-hush-key&at=${asking.time}`);
    expect((await get(signers[1], asking.time)).expiry).to.be.closeTo(now() + 30 * DAY, 60);
    expect(await problemsOf(asking.world, signed)).to.have.length(1);
  });

  it("reads nothing for a moment that is too recent, too old or no moment, nor for another feed", async () => {
    const signer = await start();
    const times = [now() + 5, now() - 10, now() - 500 * DAY, "1e9", "-1", "", "../feed"];
    const statuses = await Promise.all(times.map(async (time) => (await get(signer, time)).status));
    expect(statuses).to.deep.equal([425, 425, 410, 400, 400, 400, 400]);
    expect((await get(signer, now() - 100, "BTC%2FUSD")).status).to.equal(404);
    expect((await fetch(signer.url, { method: "POST" })).status).to.equal(405);
    expect(source.asked).to.deep.equal([]);
  });

  it("signs the same value after it is killed, though the source has changed", async () => {
    const env = { PATH: process.env.PATH, PRIVATE_KEY: KEYS[0] };
    const child = spawn(process.execPath, ["--import", "tsx", "cli/bin.ts", ...argv([])], { env });
    running.push(() => child.kill("SIGKILL"));
    const time = now() - 100;
    const first = await get(JSON.parse(`${await once(child.stdout, "data")}`), time);
    child.kill("SIGKILL");
    await once(child, "exit");
    reply = () => [200, { data: [{ close: 1 }] }];
    expect(await get(await start(), time))
      .to.deep.equal(first)
      .and.include({ value: `${e18(3100.13)}` });
  });

  it("signs one value when two copies race on one journal", async () => {
    let close = 0;
    reply = () => new Promise((resolve) => setTimeout(() => resolve([200, { data: [{ close: ++close }] }]), 200));
    const [copies, time] = [[await start(), await start()], now() - 100];
    const replies = await Promise.all([...copies, ...copies, ...copies].map((copy) => get(copy, time)));
    expect(replies.map(({ status }) => status)).to.deep.equal(Array(6).fill(200));
    expect(new Set(replies.map(({ value }) => value)).size).to.equal(1);
    expect(source.asked).to.have.length(2);
  });

  it("signs nothing from a damaged record, or when it cannot write one", async () => {
    const [signer, time] = [await start(), now() - 100];
    const own = join(folder, "journal", readdirSync(join(folder, "journal"))[0]);
    writeFileSync(join(own, `${time}`), "31");
    expect(await get(signer, time)).to.deep.equal({ status: 500, error: "The signer has failed." });
    rmSync(own, { recursive: true });
    expect((await get(signer, time)).status).to.equal(500);
    expect((await signer.stop()).stderr).to.include("is damaged");
  });

  it("limits its reads, and still serves what it has signed", async () => {
    const [signer, time] = [await start(["--per-minute", "2"]), now() - 100];
    const statuses = [];
    for (const back of [0, 1, 2, 0]) statuses.push((await get(signer, time - back)).status);
    expect([statuses, source.asked.length]).to.deep.equal([[200, 200, 429, 200], 2]);
  });

  it("recovers from a failed source, and shows no secret", async () => {
    const [signer, time, good] = [await start(), now() - 100, reply];
    reply = () => [401, "hush-hush-key is wrong"];
    const refused = await get(signer, time);
    reply = good;
    expect([refused.status, (await get(signer, time)).status]).to.deep.equal([502, 200]);
    const { status, stdout, stderr } = await signer.stop();
    expect([status, stderr.includes("status 401")]).to.deep.equal([0, true]);
    expect(refused.error + stdout + stderr).not.to.match(/hush|0{40}a1/);
  });

  it("refuses to start on bad input", async () => {
    for (const [more, message, key = KEYS[0]] of [
      [["--url", source.url], "must hold {time}"],
      [["--url", "file:///{time}"], "must start with https://"],
      [["--feed", "SOL/USD"], "Use one of ETH/USD"],
      [["--journal", join(folder, "typo")], "does not exist"],
      [["--valid-for", "1m"], "--valid-for: It must be 10m"],
      [["--port", new URL(source.url).port], "is in use"],
      [[], "is not a signer", KEYS[3]],
    ]) {
      const { status, stdout, stderr } = await runCli(argv(more), { env: { PRIVATE_KEY: key } });
      expect([status, stdout + stderr]).to.satisfy(([code, said]) => code === 2 && said.includes(message), stderr);
    }
  });
});
