import type { Hex } from "viem";
import { useAccount, useClaim, useTradePanel } from "valora-oracles/react";

export function ClaimCard({ id }: { id: Hex }) {
  const { claim, isLoading, error } = useClaim(id);
  const { buy, isLoading: trading, error: failure } = useTradePanel(id);
  const { isConnected } = useAccount();

  if (isLoading) return <p>Loading…</p>;
  if (!claim) return <p role="alert">{error?.message}</p>;

  // The failure is shown below, so the rejection needs no more handling.
  const buyYes = () => buy({ side: "YES", amount: 100 }).catch(() => undefined);
  return (
    <section>
      <h2>{claim.title}</h2>
      <p>YES at {claim.yes.toFixed(2)}</p>
      <button disabled={!isConnected || trading} onClick={buyYes}>
        Buy 100 USDC of YES
      </button>
      {failure && <p role="alert">{failure.message}</p>}
    </section>
  );
}
