import { isAddressEqual, type Address, type Hex } from "viem";
import type { Sandbox } from "valora-oracles/sandbox";

/** The transactions that put a release's contracts on a sandbox, and where those contracts then are. */
export interface FrozenDeployment {
  records: Record<string, { address: Address }>;
  transactions: { from: Address; to?: Address; data: Hex }[];
}

/** Reads them back from a sandbox that has just started: each creation, and the deployer's calls to what was created. */
export async function readDeployment(sandbox: Sandbox): Promise<FrozenDeployment> {
  const { publicClient: client, network } = sandbox;
  const records = Object.entries(network.contracts).map(([name, { address }]) => [name, { address }] as const);
  const isOurs = (account?: Address | null): boolean =>
    !!account && records.some(([, { address }]) => isAddressEqual(address, account));
  const deployer = sandbox.wallet("deployer").account.address;

  const transactions: FrozenDeployment["transactions"] = [];
  const last = await client.getBlockNumber();
  for (let blockNumber = 0n; blockNumber <= last; blockNumber++) {
    const block = await client.getBlock({ blockNumber, includeTransactions: true });
    for (const { from, to, input: data, hash } of block.transactions) {
      const wanted = to
        ? isOurs(to) && isAddressEqual(from, deployer)
        : isOurs((await client.getTransactionReceipt({ hash })).contractAddress);
      if (wanted) transactions.push({ from, to: to ?? undefined, data });
    }
  }
  return { records: Object.fromEntries(records), transactions };
}
