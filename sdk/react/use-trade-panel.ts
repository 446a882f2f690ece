import { useIsMutating, useMutation, useQueryClient } from "@tanstack/react-query";
import { useMemo } from "react";
import type { Hex } from "viem";
import { useConfig, useConnection } from "wagmi";
import { getConnection, getWalletClient } from "wagmi/actions";
import { InputError, SettingsError } from "../../core/errors.js";
import type { Token } from "../../core/networks/network.js";
import { amountIn, parseAmount } from "../../core/values/index.js";
import { ValoraClient } from "../market/client.js";
import type { BuyParams, MarketData, Position, SellParams, Side } from "../market/types.js";
import { useTarget } from "./network.js";
import { useRead } from "./read.js";

/** Whole tokens as a number or as typed (`100`, `"12.50"`), or smallest units as a bigint. */
export type TradeAmount = number | string | bigint;

/** Each trade gives its transaction's hash once it is mined and the hooks are fresh. A failure rejects, too. */
export interface TradePanel {
  buy(order: Omit<BuyParams, "claimId" | "amount"> & { amount: TradeAmount }): Promise<Hex>;
  sell(order: Omit<SellParams, "claimId" | "shares"> & { shares: TradeAmount }): Promise<Hex>;
  redeem(side: Side): Promise<Hex>;
  /** A trade on this claim is under way, from this panel or another. */
  isLoading: boolean;
  /** Why the last trade failed, or else why `market` or `position` could not be read. */
  error: Error | null;
  /** Forgets the last trade's error. */
  reset(): void;
  market: MarketData | undefined;
  /** The connected account's. */
  position: Position | undefined;
}

function unitsOf(given: TradeAmount, token: Token, field: string): bigint {
  if (typeof given === "bigint") return given;
  // Past 15 digits a number may not be the one that was written.
  if (typeof given === "number" && Number(given.toPrecision(15)) !== given) {
    throw new SettingsError([{ field, message: `${given} is not an exact amount.`, fix: "Give text or a bigint." }]);
  }
  return amountIn(parseAmount(String(given)), token, field);
}

type Trade = (client: ValoraClient, claimId: Hex) => Promise<Hex>;

/**
 * Buys, sells and redeems one claim's shares with wagmi's connected wallet.
 *
 * @example
 * const { buy } = useTradePanel(id);
 * await buy({ side: "YES", amount: 100 });
 */
export function useTradePanel(claimId: Hex | undefined): TradePanel {
  const config = useConfig();
  const queryClient = useQueryClient();
  const target = useTarget();
  const { address } = useConnection();
  const market = useRead(["market", claimId], (options) => new ValoraClient(options).getMarketData(claimId as Hex));
  const position = useRead(["position", claimId, address], (options) =>
    new ValoraClient(options).getPosition(claimId as Hex, address),
  );

  const mutationKey = [...target.key, "trade", claimId];
  const { mutateAsync, error, reset } = useMutation({
    mutationKey,
    mutationFn: (send: () => Promise<Hex>) => send(),
    onSettled: () => queryClient.invalidateQueries({ queryKey: target.key }),
    // Whatever the app's defaults: a retry could buy twice, and a trade kept until the browser is online is a stale one.
    retry: false,
    networkMode: "always",
  });

  const trades = useMemo((): Pick<TradePanel, "buy" | "sell" | "redeem"> => {
    const run = (trade: Trade): Promise<Hex> =>
      mutateAsync(async () => {
        if (claimId === undefined) throw new InputError("The trade panel has no claim yet.");
        if (!getConnection(config).isConnected) throw new InputError("Connect a wallet to trade.");
        return trade(new ValoraClient({ ...target.connect(), walletClient: await getWalletClient(config) }), claimId);
      });
    return {
      buy: (order) =>
        run((client, claimId) =>
          client.buyShares({ ...order, claimId, amount: unitsOf(order.amount, client.collateral, "amount") }),
        ),
      sell: (order) =>
        run((client, claimId) =>
          client.sellShares({ ...order, claimId, shares: unitsOf(order.shares, client.collateral, "shares") }),
        ),
      redeem: (side) => run((client, claimId) => client.redeemShares(claimId, side)),
    };
  }, [claimId, config, mutateAsync, target]);

  return {
    ...trades,
    isLoading: useIsMutating({ mutationKey }) > 0,
    error: error ?? market.error ?? position.error,
    reset,
    market: market.data,
    position: position.data,
  };
}
