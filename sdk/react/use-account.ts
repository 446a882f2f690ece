import { erc20Abi, type Address } from "viem";
import { useConnection } from "wagmi";
import { findVlr } from "../../core/networks/vlr.js";
import { tokenOf, type Token } from "../../core/networks/network.js";
import { Connection } from "../../core/rpc/connection.js";
import { useRead } from "./read.js";

/** An amount in the token's smallest units. */
export type Balance = Token & { amount: bigint };

/** What `useAccount` gives. */
export interface AccountState {
  address: Address | undefined;
  isConnected: boolean;
  /** The wallet is on another chain than the network's, so it cannot trade. */
  isWrongChain: boolean;
  /** Of the token that markets trade in. */
  balance: Balance | undefined;
  /** Undefined on a network that has no VLR. */
  vlr: Balance | undefined;
  /** True while the wallet connects, and until the first balances or error. */
  isLoading: boolean;
  error: Error | null;
  refetch(): Promise<void>;
}

/**
 * wagmi's connected account, and what it holds on Valora's network.
 *
 * @example
 * const { isConnected, balance } = useAccount();
 */
export function useAccount(): AccountState {
  const { address, chainId, isConnected, isConnecting, isReconnecting } = useConnection();
  const { data, isLoading, error, refetch } = useRead(["account", address], async (options) => {
    const connection = new Connection(options, []);
    const { network, client } = connection;
    await connection.checkChain();
    const args = [address as Address] as const;
    const balanceIn = async (token: Token): Promise<Balance> => ({
      ...token,
      amount: await client.readContract({
        address: token.address,
        abi: erc20Abi,
        functionName: "balanceOf",
        args,
      }),
    });
    const vlrToken = findVlr(network);
    const [balance, vlr] = await Promise.all([
      balanceIn(tokenOf(network, network.collateral)),
      vlrToken && balanceIn(vlrToken),
    ]);
    return { balance, vlr, chainId: network.chainId };
  });
  return {
    address,
    isConnected,
    isWrongChain: data !== undefined && data.chainId !== chainId,
    balance: data?.balance,
    vlr: data?.vlr,
    isLoading: isLoading || isConnecting || isReconnecting,
    error,
    refetch,
  };
}
