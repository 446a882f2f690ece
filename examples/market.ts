import type { Hex } from "viem";
import type { ValoraClient } from "valora-oracles";

export async function propose(valora: ValoraClient, endsAt: Date): Promise<Hex> {
  const claim = await valora.proposeClaim({
    title: "ETH ends the week at or above 3000 USD",
    description: "Resolves YES if the ETH/USD price in force at the end time is at least 3000 USD.",
    category: "Crypto",
    sources: ["Chainlink ETH/USD"],
    endsAt,
    liquidity: "500 USDC",
    resolution: { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD" },
  });
  return claim.id;
}

export async function trade(valora: ValoraClient, claimId: Hex): Promise<void> {
  await valora.buyShares({ claimId, side: "YES", amount: 100_000_000n }); // 100 USDC
  const { shares } = await valora.getPosition(claimId);
  await valora.sellShares({ claimId, side: "YES", shares: shares.YES / 2n, slippageBps: 25 });
}

export async function collect(valora: ValoraClient, claimId: Hex): Promise<void> {
  await valora.settleClaim(claimId); // Not needed once a keeper has resolved the question.
  const { redeemable, liquidity } = await valora.getPosition(claimId);
  if (redeemable.YES > 0n) await valora.redeemShares(claimId, "YES");
  if (redeemable.NO > 0n) await valora.redeemShares(claimId, "NO");
  if (liquidity > 0n) await valora.withdrawLiquidity(claimId);
}
