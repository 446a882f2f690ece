// How many requests it takes to look for a touch in a month of Polygon's ETH/USD, which has a round every 27 seconds.
import { createPublicClient, createWalletClient, custom, parseUnits } from "viem";
import { chainlinkConfigOf } from "../adapters/chainlink/config.js";
import { DAY } from "../core/question.js";
import { EACAggregatorProxy, StandInAggregator } from "../generated/artifacts.js";
import { startAnvil } from "../sandbox/anvil.js";
import { deployLocally } from "../sandbox/local-deployment.js";
import { createKeeper } from "../sdk/keeper/index.js";
import { loadSettings } from "../sdk/node/networks.js";
import { createOracleClient } from "../sdk/oracle/client.js";

const MONTH = 30 * DAY;
const ROUNDS_A_TRANSACTION = 500;

const settings = { ...loadSettings("polygon", undefined), roles: {} };
const { address: feed, heartbeat } = chainlinkConfigOf(settings).feeds["ETH/USD"] ?? {};
if (!feed || !heartbeat) throw new Error("Polygon's file has no ETH/USD with a heartbeat.");

const anvil = await startAnvil({ chainId: settings.chainId });
try {
  const { chain, network } = await deployLocally(anvil.provider, settings);
  const startsAt = await chain.now();
  const time = startsAt + MONTH;
  const resolution = { backend: "chainlink", feed: "ETH/USD", condition: ">= 5000 USD" } as const;
  const creator = { publicClient: chain.client, walletClient: chain.wallet("creator"), network };
  const { id } = await createOracleClient(creator).ask({ time, startsAt, early: true, resolution });

  const address = await chain.client.readContract({ ...EACAggregatorProxy, address: feed, functionName: "aggregator" });
  async function publish(times: readonly number[], price: string): Promise<void> {
    for (let start = 0; start < times.length; start += ROUNDS_A_TRANSACTION) {
      const rounds = times
        .slice(start, start + ROUNDS_A_TRANSACTION)
        .map((at) => ({ answer: parseUnits(price, 8), startedAt: at, updatedAt: at }));
      const call = { address, abi: StandInAggregator.abi, functionName: "backfill", args: [rounds] } as const;
      await chain.send("deployer", { ...call, gas: 15_000_000n });
    }
  }

  let requests = 0;
  const transport = custom({ request: (call) => (requests++, anvil.provider.request(call)) });
  const keeperOptions = {
    publicClient: createPublicClient({ transport }),
    walletClient: createWalletClient({ transport, account: chain.accounts.keeper }),
    network,
  };
  async function measure(name: string, keeper: ReturnType<typeof createKeeper>): Promise<void> {
    const [before, began] = [requests, performance.now()];
    await keeper.round();
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    console.log(`${name.padEnd(64)}${`${requests - before}`.padStart(5)} requests ${seconds.padStart(6)} s`);
  }

  // The worst case: every round must be read, since only the last is a touch.
  const times = Array.from({ length: MONTH / heartbeat }, (_, i) => startsAt + (i + 1) * heartbeat);
  await publish(times.slice(0, -24), "3000");
  await chain.warpTo(time - 24 * heartbeat);
  const running = createKeeper(keeperOptions);
  await measure(`a new keeper reads ${times.length - 24} rounds, and finds no touch`, running);

  await publish(times.slice(-24, -12), "3000");
  await chain.warpTo(time - 12 * heartbeat);
  await measure("it looks again, five minutes later", running);

  await publish(times.slice(-12, -1), "3000");
  await publish(times.slice(-1), "5000");
  await publish([time + heartbeat], "3000");
  await chain.warpTo(time + DAY);
  await measure(`a new keeper reads ${times.length} rounds, and proves the last one`, createKeeper(keeperOptions));
  const { outcome } = await createOracleClient(creator).status(id);
  if (outcome !== "yes") throw new Error(`The touch was not found: the question is ${outcome}.`);
} finally {
  await anvil.stop();
}
