"use client";

export { ValoraProvider, type ValoraProviderProps } from "./network.js";
export { useAccount, type AccountState, type Balance } from "./use-account.js";
export { useClaim, type ClaimState } from "./use-claim.js";
export { useEvent, type EventState } from "./use-event.js";
export { useTradePanel, type TradeAmount, type TradePanel } from "./use-trade-panel.js";
