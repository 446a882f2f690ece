import { createKeeper, createOracleClient } from "valora-oracles";
import { startSandbox } from "valora-oracles/sandbox";

const sandbox = await startSandbox();
const { publicClient, network } = sandbox;
const walletClient = sandbox.wallet("keeper");

const oracle = createOracleClient({ publicClient, walletClient: sandbox.wallet("alice"), network });
await oracle.ask({
  time: (await sandbox.now()) + 600,
  resolution: { backend: "chainlink", feed: "ETH/USD", condition: ">= 1 USD" },
});
await sandbox.advance("16m"); // Chainlink waits five minutes for a late round

const keeper = createKeeper({
  publicClient,
  walletClient,
  network,
  budget: { gasPerDay: 20_000_000n },
  onEvent: ({ level, message }) => console.log(level, message),
});
const { sent } = await keeper.round(); // or `keeper.run({ signal })`, which goes on until stopped

console.log(`Steps sent: ${sent.length}`);
await sandbox.stop();
