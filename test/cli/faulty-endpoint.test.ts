import { copyFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "chai";
import { createPublicClient, createWalletClient, http, parseAbiItem } from "viem";
import { mnemonicToAccount } from "viem/accounts";
import { PEOPLE } from "../../adapters/kit/local-chain.js";
import { DAY, HOUR } from "../../core/question.js";
import { ValoraClient } from "../../sdk/market/client.js";
import { loadNetwork } from "../../sdk/node/networks.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { EXAMPLE_FILE, useStage } from "../deploy/stage.js";
import { runCli, useFiles } from "../support/cli.js";
import { mixedFaults, pruned } from "../support/faults.js";
import { startProxy } from "../support/proxy.js";
import { failureOf } from "../support/reverts.js";
import { balanceOf, usdc } from "../support/world.js";
import { useCommands } from "./support.js";

const SEED = Number(process.env.FUZZ_SEED ?? 20300630);
const accountOf = (person) => mnemonicToAccount(`${"test ".repeat(11)}junk`, { addressIndex: PEOPLE.indexOf(person) });

function useProxy(urlOf: () => string) {
  const through = { url: "", seen: {}, proxy: undefined as Awaited<ReturnType<typeof startProxy>> | undefined };
  let seed = SEED;
  beforeEach(async () => {
    const { fault, seen } = mixedFaults(seed++);
    const proxy = await startProxy(urlOf(), fault);
    Object.assign(through, { url: proxy.url, seen, proxy });
  });
  afterEach(() => through.proxy?.close());
  return through;
}

describe("on an endpoint that mixes every fault", () => {
  const { world, question } = useCommands();
  const through = useProxy(() => world.url);
  const run = (...argv) => runCli([...argv, "--rpc", through.url, "--json"]);
  async function done(...argv) {
    const result = await run(...argv);
    expect(result.status, `${argv[0]}: ${result.stderr}`).to.equal(0);
    return result.json.at(-1);
  }
  const spent = async (who) => usdc(1_000_000) - (await balanceOf(world, who));
  const transfersFrom = async (who) => {
    const event = parseAbiItem("event Transfer(address indexed from, address indexed to, uint256 value)");
    const logs = await world.chain.client.getLogs({ event, args: { from: world.chain.accounts[who] }, fromBlock: 0n });
    return logs.map(({ args }) => args.value);
  };

  it("the commands and the keeper take a disputed market to its payout, and pay for each step once", async () => {
    const { path, endsAt } = await question();
    const { id, questionId } = await done("market", "create", path);
    expect(await transfersFrom("creator")).to.deep.equal([usdc(100), usdc(5)]);
    await world.chain.warpBy(2 * DAY);
    const { held } = await done("buy", id, "no", "50", "--account", "alice");
    const sold = await done("sell", id, "no", "10", "--account", "alice");
    expect(await spent("alice")).to.equal(usdc(50) - usdc(sold.amount));

    const refused = await run("buy", id, "no", "2000000", "--account", "bob");
    expect([refused.status, await spent("bob")]).to.deep.equal([1, 0n]);

    await world.chain.warpTo(endsAt + 1);
    await done("propose", id, "yes", "--account", "proposer");
    await done("dispute", id, "--account", "disputer");
    expect([await transfersFrom("proposer"), await transfersFrom("disputer")]).to.deep.equal([
      [usdc(500)],
      [usdc(500)],
    ]);
    await runCli(["sandbox", "vote", questionId, "no", "--rpc", world.url]);
    await done("propose", id, "no", "--account", "bob");
    await world.chain.warpBy(2 * HOUR);
    // A round that a fault cuts short says so, and the next goes on.
    for (let rounds = 0; (await run("keeper", "--once", "--no-cache")).status !== 0; rounds++)
      expect(rounds).to.be.below(5);
    expect((await done("status", id)).outcome).to.equal("no");
    expect(usdc((await done("redeem", id, "--account", "alice")).amount)).to.equal(usdc(held) - usdc(10));
    expect(await done("market", "list")).to.include({ id, status: "resolved", title: "The trial meets its endpoint" });
    expect(through.seen).to.have.keys("busy", "tip", "lost", "lag", "dialect");
  });

  it("the SDK sends several calls at once, each once, and reads what it has written", async () => {
    const transport = http(through.url);
    const options = {
      publicClient: createPublicClient({ transport, pollingInterval: 20 }),
      walletClient: createWalletClient({ transport, account: accountOf("alice") }),
      network: world.network,
    };
    const valora = new ValoraClient(options);
    const endsAt = (await world.chain.now()) + 3 * DAY;
    const claims = await Promise.all(
      ["uma-v2", "uma-skinny"].map((backend) =>
        valora.proposeClaim({
          title: backend,
          description: "Resolves YES if it does.",
          sources: ["Reuters"],
          endsAt,
          resolution: { backend },
        }),
      ),
    );
    await world.chain.warpBy(2 * DAY);
    await Promise.all(
      [1, 2, 3, 4].map((n) => valora.buyShares({ claimId: claims[n % 2].id, side: "YES", amount: usdc(n) })),
    );
    expect(await spent("alice")).to.equal(usdc(210));

    await world.chain.warpTo(endsAt + 1);
    const oracle = createOracleClient(options);
    await Promise.all(claims.map(({ questionId }) => oracle.propose(questionId, "yes")));
    expect((await failureOf(oracle.propose(claims[0].questionId, "no"))).name).to.match(/Revert|Input/);
    await world.chain.warpBy(2 * HOUR);
    for (const { questionId } of claims) expect((await oracle.resolve(questionId)).outcome).to.equal("yes");
    expect(await spent("alice")).to.equal(usdc(210));
  });

  it("a command whose receipt never comes gives the hash, as it sends and in its JSON", async () => {
    const { path } = await question();
    through.proxy!.fault = ({ method }) => (method === "eth_getTransactionReceipt" ? { result: null } : undefined);
    const { status, stderr, json } = await run("market", "create", path, "--wait", "1s");
    const [, hash] = /Sending proposeClaim: (0x\w{64})/.exec(stderr)!;
    expect([status, json]).to.deep.equal([1, [{ unconfirmed: true, hash }]]);
  });

  for (const manner of ["refuses", "silent"] as const) {
    it(`says what is missing, and still pays and serves new markets, if it also prunes logs and ${manner}`, async () => {
      const { path, endsAt } = await question({ resolution: { backend: "uma-v3" } });
      const old = await done("market", "create", path);
      const stuck = await done("market", "create", (await question({ title: "Nobody settles this one in time" })).path);
      await world.chain.warpBy(2 * DAY);
      await done("buy", old.id, "yes", "10", "--account", "alice");
      await world.chain.warpTo(endsAt + 60);
      await done("propose", old.id, "yes");
      await world.chain.warpBy(2 * HOUR);
      await done("resolve", old.id);

      const [mixed, prune] = [through.proxy!.fault!, pruned((await world.chain.client.getBlockNumber()) + 1n, manner)];
      through.proxy!.fault = async (request, forward) => (await prune(request, forward)) ?? mixed(request, forward);
      await world.chain.node.mine({ blocks: 5 });
      const recent = await question({ title: "It comes after the pruning" });
      const { id } = await done("market", "create", recent.path);
      await world.chain.warpTo(recent.endsAt + 1);
      await done("propose", id, "no");
      await world.chain.warpBy(2 * HOUR);

      const keeper = await run("keeper", "--once", "--no-cache");
      expect([keeper.status, keeper.stdout.includes(stuck.questionId)]).to.deep.equal([1, true]);
      await run("keeper", "--once", "--no-cache");
      const list = await run("market", "list");
      expect(list.json.map(({ status, textMissing }) => [status, textMissing])).to.deep.equal([
        ["resolved", undefined],
        ["ended", true],
        ["resolved", true],
      ]);
      expect(list.stderr).to.include("no log");
      expect(Number((await done("redeem", old.id, "--account", "alice")).amount)).to.be.above(10);
      expect((await run("doctor")).stdout).to.include("no logs of 2 of the market's 3 claims");
    });
  }
});

describe("a deployment through an endpoint that mixes every fault", () => {
  const stage = useStage();
  const write = useFiles();
  const through = useProxy(() => stage.anvil.url);

  it("takes one run, sends each transaction once, and records them all", async () => {
    const file = write("examplenet.json", "");
    copyFileSync(EXAMPLE_FILE, file);
    const env = { PRIVATE_KEY: `0x${Buffer.from(accountOf("bob").getHdKey().privateKey!).toString("hex")}` };
    const flags = ["--network", file, "--rpc", through.url, "--deployments", dirname(file), "--yes", "--json"];
    const { status, stderr, json } = await runCli(["deploy", ...flags], { env });
    expect(status, stderr).to.equal(0);
    const sent = await stage.chain.client.getTransactionCount({ address: stage.chain.accounts.bob });
    expect(json[0].transactions).to.have.length(sent);
    expect(loadNetwork({ network: file }).contracts).to.have.keys(Object.keys(json[0].contracts));
    expect((await runCli(["deploy", ...flags], { env })).json[0].transactions).to.deep.equal([]);
    expect(through.seen).to.include.keys("busy", "tip", "lost", "lag");
  });
});
