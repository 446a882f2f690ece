import { existsSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { TransactionNotFoundError, type Hash, type PublicClient } from "viem";
import { InputError } from "../../adapters/errors.js";
import type { NetworkSettings } from "../../adapters/network.js";
import { chainOfRecords, readJson } from "../../sdk/node/records.js";

/** rocketh deletes a network's records if the endpoint has another first block, so we must refuse before it looks. */
export async function requireSameChain(client: PublicClient, folder: string, settings: NetworkSettings): Promise<void> {
  const recorded = chainOfRecords(folder);
  if (!recorded) return;
  const first = await client
    .getBlock({ blockTag: "earliest" })
    .catch(() => client.getBlock({ blockNumber: 0n }).catch(() => undefined));
  const sameStart = !first || !recorded.genesisHash || recorded.genesisHash === first.hash;
  if (recorded.chainId === settings.chainId && sameStart) return;
  throw new InputError(
    `The records in ${folder} are from another chain than the endpoint's, which has another id or first block. ` +
      "Use the endpoint of that chain, or move the records away.",
  );
}

/** An interrupted run waits for its last transaction, and would wait for ever for one that the network has dropped. */
export async function forgetDropped(client: PublicClient, folder: string): Promise<Hash[]> {
  const path = join(folder, ".pending_transactions.json");
  if (!existsSync(path)) return [];
  const pending = readJson(path) as { transaction: { hash: Hash } }[];
  const dropped: Hash[] = [];
  for (const { hash } of pending.map(({ transaction }) => transaction)) {
    await client.getTransaction({ hash }).catch((failure: unknown) => {
      if (!(failure instanceof TransactionNotFoundError)) throw failure;
      dropped.push(hash);
    });
  }
  const kept = pending.filter(({ transaction }) => !dropped.includes(transaction.hash));
  if (dropped.length > 0) await writeFile(path, JSON.stringify(kept, undefined, 2));
  return dropped;
}

/** Keeps a record that is being replaced, since markets may still be running on its contract. */
export async function retireRecord(folder: string, name: string): Promise<void> {
  // rocketh does not wait for its own writes.
  await setImmediate();
  const path = join(folder, `${name}.json`);
  const { address } = readJson(path) as { address: string };
  await mkdir(join(folder, ".replaced"), { recursive: true });
  await rename(path, join(folder, ".replaced", `${name}-${address}.json`));
}
