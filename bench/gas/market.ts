import { parseUnits, type Hex } from "viem";
import { DAY } from "../../core/question.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { ValoraClient } from "../../sdk/market/client.js";
import type { Row } from "../row.js";

const usdc = (amount: number): bigint => parseUnits(`${amount}`, 6);

/** The market's calls on the second claim of a deployment, each with its expiry and permit. The claim asks Chainlink. */
export default async function ({ chain, network }: LocalDeployment): Promise<Row[]> {
  let last = 0n;
  const as = (who: Person): ValoraClient =>
    new ValoraClient({
      publicClient: chain.client,
      walletClient: chain.wallet(who),
      network,
      onWarning: () => undefined,
      onTransaction: (_call, { gasUsed }) => (last = gasUsed),
    });
  const rows: Row[] = [];
  async function measure<result>(name: string, work: Promise<result>): Promise<result> {
    const result = await work;
    rows.push({ name: `market/${name}`, gas: last });
    return result;
  }

  const start = await chain.now();
  const propose = async (days: number): Promise<Hex> => {
    const resolution = { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD" } as const;
    const text = { title: "t".repeat(60), description: "d".repeat(500), category: "Crypto", sources: ["Chainlink"] };
    return (await as("creator").proposeClaim({ ...text, endsAt: start + days * DAY, resolution })).id;
  };
  const first = await propose(6);
  const claimId = await measure("proposeClaim", propose(7));
  await measure("rejectClaim", as("curator").rejectClaim(await propose(8), "Duplicate"));

  await chain.warpBy(2 * DAY);
  await as("alice").buyShares({ claimId: first, side: "YES", amount: usdc(10) });
  await measure("buyShares", as("alice").buyShares({ claimId, side: "YES", amount: usdc(100) }));
  await measure("buyShares-again", as("alice").buyShares({ claimId, side: "YES", amount: usdc(100) }));
  await measure("sellShares", as("alice").sellShares({ claimId, side: "YES", shares: usdc(50) }));
  await measure("addLiquidity", as("bob").addLiquidity({ claimId, amount: usdc(100) }));

  // With no fresh price the question ends unanswered, which pays both sides. Payouts cost the same on any outcome.
  await chain.warpTo(start + 38 * DAY);
  const keeper = createOracleClient({ publicClient: chain.client, walletClient: chain.wallet("keeper"), network });
  await keeper.resolve((await as("keeper").getClaim(claimId)).questionId);
  await measure("redeemShares-first", as("alice").redeemShares(claimId, "YES"));
  await measure("redeemShares", as("bob").redeemShares(claimId, "YES"));
  await measure("withdrawLiquidity", as("bob").withdrawLiquidity(claimId));
  await measure("withdrawFees", as("treasury").withdrawFees());
  return rows;
}
