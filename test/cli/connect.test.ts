import { expect } from "chai";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import * as Keystore from "ox/Keystore";
import { toHex } from "viem";
import { generatePrivateKey, mnemonicToAccount } from "viem/accounts";
import { sandboxSettings } from "../../sandbox/settings.js";
import { runCli } from "../support/cli.js";
import { balanceOf, usdc } from "../support/world.js";
import { useCommands } from "./support.js";

const PHRASE = `${"test ".repeat(11)}junk`;
const ALICE_KEY = toHex(mnemonicToAccount(PHRASE, { addressIndex: 5 }).getHdKey().privateKey!);
const SECRET = "s3cr3t-k3y-0123456789";

/** Runs `work` with the URL of a server that answers every request through `reply`. */
async function serving(reply, work) {
  const server = createServer(reply).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    await work(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

describe("networks, keys and consent", () => {
  const { world, write, cli, refused, question } = useCommands();
  const env = { PRIVATE_KEY: ALICE_KEY };

  /** The sandbox under another name, which makes it a public chain to the command line. */
  function publicNetwork(changes = {}) {
    const path = write("mine.json", JSON.stringify({ ...sandboxSettings, name: "my-chain", ...changes }));
    const records = join(dirname(path), "my-chain");
    mkdirSync(records, { recursive: true });
    writeFileSync(join(records, ".chain"), JSON.stringify({ chainId: "31337" }));
    for (const [name, { address }] of Object.entries(world.network.contracts)) {
      writeFileSync(join(records, `${name}.json`), JSON.stringify({ address }));
    }
    return ["--network", path];
  }

  it("spends on a public chain only after a summary and a yes", async () => {
    const argv = ["market", "create", (await question()).path, ...publicNetwork()];
    const [block, before] = [await world.chain.client.getBlockNumber(), await balanceOf(world, "alice")];

    const unattended = await cli(argv, { env });
    expect(unattended.status).to.equal(2);
    expect(unattended.stderr).to.match(/my-chain \(chain 31337\)[^]*Cost +105 USDC, and gas[^]*Add --yes/);
    for (const answer of ["", "n"]) expect(await cli(argv, { env, answers: [answer] })).to.include({ status: 1 });
    expect(await world.chain.client.getBlockNumber()).to.equal(block);

    expect(await cli(argv, { env, answers: ["Y"] })).to.include({ status: 0 });
    expect(await balanceOf(world, "alice")).to.equal(before - usdc(105));
  });

  it("asks before every command that sends, and not with --yes", async () => {
    const { path, endsAt } = await question();
    const network = publicNetwork();
    async function guarded(...words) {
      const argv = [...words, ...network, "--json"];
      const block = await world.chain.client.getBlockNumber();
      expect((await cli(argv, { env })).stderr, words.join(" ")).to.include("Add --yes");
      expect(await world.chain.client.getBlockNumber()).to.equal(block);
      const result = await cli([...argv, "--yes"], { env });
      expect(result.status, result.stderr).to.equal(0);
      return result.json[0];
    }
    await guarded("ask", path);
    const { id } = await guarded("market", "create", path);
    await world.chain.warpTo(endsAt - 3600);
    await guarded("buy", id, "yes", "10");
    await guarded("sell", id, "yes", "1");
    await world.chain.warpTo(endsAt + 1);
    await guarded("propose", id, "no");
    await guarded("dispute", id);
    await world.chain.warpBy(31 * 86_400);
    await guarded("resolve", id);
    await world.chain.warpBy(4 * 86_400);
    expect(await guarded("resolve", id)).to.include({ outcome: "unanswered" });
    await guarded("redeem", id);
    expect(await guarded("withdraw")).to.include({ amount: "5" });
  });

  it("gives a development account on the sandbox alone", async () => {
    await refused(2, /my-chain needs a key/, "withdraw", ...publicNetwork());
    await refused(2, /sandbox needs a key/, "withdraw", ...publicNetwork({ name: "sandbox", chainId: 1 }));
    await refused(2, /for the sandbox alone/, "withdraw", "--account", "alice", ...publicNetwork());
    await refused(2, /takes one of deployer/, "withdraw", "--account", "eve");
    expect((await cli(["withdraw"])).stdout).to.include(world.chain.accounts.creator);
  });

  it("opens a keystore with a password from the environment or the terminal", async () => {
    const [key, options] = Keystore.pbkdf2({ password: "open sesame", iterations: 1000 });
    const argv = [
      "withdraw",
      "--keystore",
      write("key.json", JSON.stringify(Keystore.encrypt(ALICE_KEY, key, options))),
    ];
    for (const given of [{ env: { KEYSTORE_PASSWORD: "open sesame" } }, { answers: ["open sesame"] }]) {
      expect((await cli(argv, given)).stdout).to.include(world.chain.accounts.alice);
    }
    expect((await cli(argv, { answers: ["wrong"] })).stderr).to.include("The password does not open");
    await refused(2, /set KEYSTORE_PASSWORD/, ...argv);
    const other = await cli(["withdraw", "--keystore", write("other.json", "{}")], { answers: ["x"] });
    expect(other.stderr).to.include("not a version 3 keystore");
  });

  it("never repeats a key, however it was misplaced", async () => {
    const runs = [
      cli(["withdraw", `--private-key=${ALICE_KEY}`]),
      cli(["withdraw", `--secret=${ALICE_KEY}`]),
      cli(["withdraw", "--keystore", ALICE_KEY]),
      cli(["withdraw"], { env: { PRIVATE_KEY: `${ALICE_KEY}0` } }),
      cli(["withdraw"], { env: { PRIVATE_KEY: `0x${"f".repeat(64)}` } }),
      cli(["status", ALICE_KEY], { env }),
    ];
    for (const { status, stderr } of await Promise.all(runs)) {
      expect(status).to.equal(2);
      expect(stderr).to.not.match(new RegExp(`${ALICE_KEY.slice(2, 20)}|f{20}|\\d{40}`));
    }
  });

  it("says when an account cannot pay for gas", async () => {
    const { path } = await question({ resolution: { backend: "uma-v3" } });
    const { status, stderr } = await cli(["ask", path], { env: { PRIVATE_KEY: generatePrivateKey() } });
    expect(status).to.equal(1);
    expect(stderr).to.include("too little of the chain's own coin");
  });

  it("needs an endpoint for a public network, and one that is on its chain", async () => {
    const argv = ["market", "list", ...publicNetwork()];
    expect((await runCli(argv)).stderr).to.include("Give --rpc, or set MY_CHAIN_RPC_URL or RPC_URL");
    for (const name of ["RPC_URL", "MY_CHAIN_RPC_URL"]) {
      expect(await runCli(argv, { env: { [name]: world.url } })).to.include({ status: 0 });
    }
    await refused(2, /on chain 31337, but polygon is chain 137/, "market", "list", "--network", "polygon");
    await refused(2, /must be a URL/, "market", "list", "--rpc", SECRET);
  });

  it("keeps an endpoint's secrets out of its failures, and goes on to a spare", async () => {
    const error = { code: -32000, message: `bad key ${SECRET}` };
    const replies = [
      (_, response) => response.writeHead(401).end(`bad key ${SECRET}`),
      (_, response) => response.setHeader("content-type", "application/json").end(JSON.stringify({ id: 1, error })),
      (request) => request.socket.destroy(),
    ];
    for (const reply of replies) {
      await serving(reply, async (origin) => {
        for (const url of [
          `${origin}/v2/${SECRET}`,
          `${origin}?key=${SECRET}`,
          origin.replace("//", `//me:${SECRET}@`),
        ]) {
          const { status, stderr } = await runCli(["market", "list", "--rpc", url], { env: { VALORA_DEBUG: "1" } });
          expect(status).to.equal(1);
          expect(stderr).to.not.include(SECRET);
        }
        const spared = await cli(["market", "list", "--rpc", origin]);
        expect([spared.status, spared.stderr.startsWith("warning:")]).to.deep.equal([0, true]);
      });
    }
  });
});
