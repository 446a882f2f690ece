import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { DeploymentStore } from "rocketh/types";
import { getAddress, TransactionNotFoundError, type Address, type Hash, type PublicClient } from "viem";
import { InputError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { chainOfRecords, readJson } from "../../sdk/node/records.js";

/**
 * One network's records, in hardhat-deploy's layout. Unlike its own store, this one never leaves a file half written,
 * and refuses when rocketh would delete them all because the endpoint has another first block.
 */
export function folderStore(folder: string): DeploymentStore {
  const at = (name: string): string => join(folder, name);
  // Synchronous, since rocketh does not wait for a record to be written.
  const write = (name: string, content: string): void => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(at(".partial"), content);
    renameSync(at(".partial"), at(name));
  };
  return {
    listFiles: async (_root, _network, filter = () => true) =>
      existsSync(folder) ? readdirSync(folder).filter(filter) : [],
    hasFile: async (_root, _network, name) => existsSync(at(name)),
    readFile: async (_root, _network, name) => readFileSync(at(name), "utf8"),
    writeFile: async (_root, _network, name, content) => write(name, content),
    async writeFileWithChainInfo(chain, _root, _network, name, content) {
      if (!existsSync(at(".chain"))) write(".chain", JSON.stringify(chain));
      write(name, content);
    },
    deleteFile: async (_root, _network, name) => rmSync(at(name), { force: true }),
    deleteAll: () => Promise.reject(anotherChain(folder)),
  };
}

const anotherChain = (folder: string): InputError =>
  new InputError(
    `The records in ${folder} are from another chain than the endpoint's, which has another id or first block. ` +
      "Use the endpoint of that chain, or move the records away.",
  );

/** Before any pending transaction is looked up, since another chain would know none of them. */
export async function requireSameChain(client: PublicClient, folder: string, settings: NetworkSettings): Promise<void> {
  const recorded = chainOfRecords(folder);
  if (!recorded) return;
  const first = await client
    .getBlock({ blockTag: "earliest" })
    .catch(() => client.getBlock({ blockNumber: 0n }).catch(() => undefined));
  const sameStart = !first || !recorded.genesisHash || recorded.genesisHash === first.hash;
  if (recorded.chainId === settings.chainId && sameStart) return;
  throw anotherChain(folder);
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
  if (dropped.length > 0) writeFileSync(path, JSON.stringify(kept, undefined, 2));
  return dropped;
}

/** Keeps a record that is being replaced, since markets may still be running on its contract. */
export async function retireRecord(folder: string, name: string): Promise<void> {
  const path = join(folder, `${name}.json`);
  const { address } = readJson(path) as { address: string };
  mkdirSync(join(folder, ".replaced"), { recursive: true });
  renameSync(path, join(folder, ".replaced", `${name}-${address}.json`));
}

/** The addresses of the records that `retireRecord` has kept under a name. */
export function retiredAddresses(folder: string, name: string): Address[] {
  const path = join(folder, ".replaced");
  return (existsSync(path) ? readdirSync(path) : []).flatMap((file) => {
    const [, record, address] = /^(.+)-(0x[\da-f]{40})\.json$/i.exec(file) ?? [];
    return record === name && address ? [getAddress(address)] : [];
  });
}
