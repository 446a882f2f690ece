import {
  formatTransactionReceipt,
  type Address,
  type Hex,
  type PublicClient,
  type Transaction,
  type TransactionReceipt,
} from "viem";
import { says } from "./reply.js";

/** The receipt of whichever of these has been mined. The last is tried first. */
export async function receiptOf(
  { request, chain }: Pick<PublicClient, "request" | "chain">,
  hashes: readonly Hex[],
): Promise<TransactionReceipt | undefined> {
  const format = chain?.formatters?.transactionReceipt?.format ?? formatTransactionReceipt;
  for (const hash of [...hashes].reverse()) {
    const receipt = await request({ method: "eth_getTransactionReceipt", params: [hash] }).catch((error: unknown) => {
      if (!says(error, /indexing/i)) throw error;
    });
    if (receipt?.blockNumber) return format(receipt) as TransactionReceipt;
  }
  return undefined;
}

/**
 * The mined transaction that has an account's nonce. Only this shows that another of that nonce will never be mined:
 * a missing receipt may be a node that is behind.
 */
export async function findByNonce(
  client: PublicClient,
  address: Address,
  nonce: number,
): Promise<Transaction<bigint, number, false> | undefined> {
  const isUsedBy = async (blockNumber: bigint): Promise<boolean> =>
    blockNumber >= 0n && (await client.getTransactionCount({ address, blockNumber })) > nonce;
  let block = await client.getBlockNumber({ cacheTime: 0 });
  if (!(await isUsedBy(block))) return undefined;

  // Back in growing steps and then in shrinking ones, since nodes keep only recent state.
  let step = 1n;
  for (; await isUsedBy(block - step); step *= 2n) block -= step;
  while ((step /= 2n) > 0n) if (await isUsedBy(block - step)) block -= step;

  const { transactions } = await client.getBlock({ blockNumber: block, includeTransactions: true });
  return transactions.find((one) => one.nonce === nonce && one.from.toLowerCase() === address.toLowerCase());
}
