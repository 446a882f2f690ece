import { keccak256, type Account, type Address, type Hex, type PublicClient, type WalletClient } from "viem";
import { InputError } from "../errors.js";
import { says } from "./reply.js";

export interface Fees {
  maxFeePerGas: bigint;
  maxPriorityFeePerGas: bigint;
}

export interface Transaction extends Fees {
  to: Address;
  data: Hex;
  value: bigint;
  gas: bigint;
  nonce: number;
}

export interface Signer {
  address: Address;
  broadcast(transaction: Transaction): Promise<Hex>;
}

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const most = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Twice the base fee outlasts six full blocks. */
export function feesFor(baseFee: bigint, tip: bigint, ceiling: bigint): Fees {
  const maxFeePerGas = least(2n * baseFee + tip, ceiling);
  return { maxFeePerGas, maxPriorityFeePerGas: least(tip, maxFeePerGas) };
}

/** Fees that replace `old`. Nodes want both a tenth higher, so there are none once the ceiling is nearer than that. */
export function raise(old: Fees, baseFee: bigint, ceiling: bigint): Fees | undefined {
  // The second figure is for a tip that began near zero, which half as much again would never make enough.
  const tip = most((old.maxPriorityFeePerGas * 3n) / 2n + 1n, baseFee / 10n);
  const maxFeePerGas = least(most((old.maxFeePerGas * 3n) / 2n + 1n, 2n * baseFee + tip), ceiling);
  if (maxFeePerGas * 10n < old.maxFeePerGas * 11n) return undefined;
  return { maxFeePerGas, maxPriorityFeePerGas: least(tip, maxFeePerGas) };
}

export const isUnderpriced = (error: unknown): boolean =>
  says(error, /underpriced|fee.* (too low|less than|below)|(price|tip).* (too low|below)|replacement/i);

export async function signerOf(wallet: WalletClient, client: PublicClient, chainId: number): Promise<Signer> {
  const account: Account | Address | undefined = wallet.account ?? (await wallet.getAddresses())[0];
  if (!account) throw new InputError("The wallet has no account. Connect one first.");

  if (typeof account === "string" || account.type !== "local") {
    const actual = await wallet.getChainId();
    if (actual !== chainId) throw new InputError(`The wallet is on chain ${actual}, not on chain ${chainId}.`);
    return {
      address: typeof account === "string" ? account : account.address,
      broadcast: (transaction) => wallet.sendTransaction({ ...transaction, account, chain: null }),
    };
  }
  return {
    address: account.address,
    async broadcast(transaction) {
      const serializedTransaction = await account.signTransaction({ ...transaction, chainId, type: "eip1559" });
      const hash = keccak256(serializedTransaction);
      try {
        await wallet.sendRawTransaction({ serializedTransaction });
      } catch (error) {
        // The node may have taken it and its answer been lost, after which a retry is refused as a duplicate.
        const taken =
          says(error, /already (known|imported)/i) || (await client.getTransaction({ hash }).catch(() => null));
        if (!taken) throw error;
      }
      return hash;
    },
  };
}
