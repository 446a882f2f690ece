import { createOracleClient, RevertError, type ConnectionOptions, type OracleClient } from "valora-oracles";
import { parseEther, type Hex } from "viem";

export async function ask({ publicClient, walletClient, network }: ConnectionOptions, time: number): Promise<Hex> {
  const oracle = createOracleClient({ publicClient, walletClient, network });
  const { id } = await oracle.ask({
    time,
    text: { title: "ETH is at or above 3000 USD", description: "YES if ETH/USD is at least 3000 USD at the time." },
    resolution: [
      { backend: "chainlink", feed: "ETH/USD", condition: { operator: ">=", threshold: parseEther("3000") } },
      { backend: "uma-v3", bond: 500_000_000n, reward: "5 USDC", liveness: "4h" },
    ],
  });
  return id;
}

export async function tryToPropose(oracle: OracleClient, id: Hex): Promise<void> {
  try {
    await oracle.propose(id, "yes", { evidence: "The feed was stale; exchanges showed 3100." });
  } catch (error) {
    if (!(error instanceof RevertError && error.errorName === "OutOfTurn")) throw error;
    await oracle.resolve(id); // The feed has its turn first.
  }
}
