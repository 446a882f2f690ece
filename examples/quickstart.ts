import { createOracleClient } from "valora-oracles";
import { startSandbox } from "valora-oracles/sandbox";

const sandbox = await startSandbox(); // or your own viem clients, and a network
const { publicClient, network } = sandbox;
const oracle = createOracleClient({ publicClient, walletClient: sandbox.wallet("alice"), network });

const { id } = await oracle.ask({
  time: (await sandbox.now()) + 3600,
  text: { title: "The trial meets its endpoint", description: "YES if ClinicalTrials.gov shows it met." },
  resolution: { backend: "uma-v3", bond: "500 USDC" }, // or uma-v2, or uma-skinny
});

await sandbox.advance("61m");
await oracle.propose(id, "yes");
await sandbox.advance("2h"); // nobody disputes
const { outcome } = await oracle.resolve(id);
console.log(outcome); // yes

await sandbox.stop();
