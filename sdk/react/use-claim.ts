import type { Hex } from "viem";
import { ValoraClient } from "../market/client.js";
import type { Claim } from "../market/types.js";
import { useRead } from "./read.js";

/** What `useClaim` gives. */
export interface ClaimState {
  /** Stays as it was when a refresh fails. */
  claim: Claim | undefined;
  /** True until the first answer or error. */
  isLoading: boolean;
  error: Error | null;
  refetch(): Promise<void>;
}

/**
 * A claim, kept fresh. It needs no wallet, and reads nothing while `id` is undefined.
 *
 * @example
 * const { claim, isLoading, error } = useClaim(id);
 */
export function useClaim(id: Hex | undefined): ClaimState {
  const { data, isLoading, error, refetch } = useRead(["claim", id], (options) =>
    new ValoraClient(options).getClaim(id as Hex),
  );
  return { claim: data, isLoading, error, refetch };
}
