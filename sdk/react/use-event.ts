import type { Hex } from "viem";
import { ValoraClient } from "../market/client.js";
import type { ClaimEvent } from "../market/types.js";
import { useRead } from "./read.js";
import type { ClaimState } from "./use-claim.js";

/** What `useEvent` gives. */
export interface EventState extends Omit<ClaimState, "claim"> {
  /** Stays as it was when a refresh fails. */
  event: ClaimEvent | undefined;
}

/**
 * As `useClaim`, for all the outcomes of a set together. It takes the set's id or that of any claim.
 *
 * @example
 * const { event } = useEvent(id);
 * const rows = event?.claims.map(({ set, yes }) => [set?.outcome, yes]);
 */
export function useEvent(id: Hex | undefined): EventState {
  const { data, ...state } = useRead(["event", id], (options) => new ValoraClient(options).getEvent(id as Hex));
  return { event: data, ...state };
}
