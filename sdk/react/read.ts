import { useQuery } from "@tanstack/react-query";
import { useCallback } from "react";
import { useTarget, type Target } from "./network.js";

/** Milliseconds. Other people trade, and claims move on with time alone. */
const REFRESH = 12_000;

interface Reading<data> {
  data: data | undefined;
  isLoading: boolean;
  error: Error | null;
  refetch(): Promise<void>;
}

/** A query under the network's key, which stays off while a part of its own `key` is undefined. */
export function useRead<data>(
  key: readonly (string | undefined)[],
  read: (options: ReturnType<Target["connect"]>) => Promise<data>,
): Reading<data> {
  const target = useTarget();
  const enabled = key.every((part) => part !== undefined);
  const { data, isPending, error, refetch } = useQuery({
    queryKey: [...target.key, ...key],
    queryFn: () => read(target.connect()),
    enabled,
    refetchInterval: REFRESH,
    // The transport has already retried whatever could pass. The rest, such as an unknown claim, should show at once.
    retry: false,
  });
  return {
    data,
    isLoading: enabled && isPending,
    error,
    refetch: useCallback(async () => void (enabled && (await refetch())), [enabled, refetch]),
  };
}
