import { pad, type LocalAccount } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import type { LocalDeployment } from "../../../adapters/kit/local-oracle.js";
import { signed } from "../../../adapters/signed/index.js";
import { typedObservation } from "../../../adapters/signed/observation.js";
import { DAY } from "../../../core/question.js";
import { Asking, preparedExactly } from "../kit/prices/support.js";

export const KEYS = ["0xa1", "0xa2", "0xa3", "0xa4"].map((key) => pad(key as `0x${string}`));
export const [ada, ben, cy, stranger] = KEYS.map((key) => privateKeyToAccount(key));

/** The world with a file in which ETH/USD has these signers. */
export function withSigners(world: LocalDeployment, signers, more = {}): LocalDeployment {
  const entries = signers.map(({ address, url }) => ({ address, url }));
  const feeds = { "ETH/USD": { decimals: 2, threshold: (signers.length >> 1) + 1, signers: entries, ...more } };
  return { ...world, network: { ...world.network, backends: { ...world.network.backends, signed: { feeds } } } };
}

/** Asks about a moment a day ago, unless another is given. */
export async function askOn(world: LocalDeployment, settings = {}, time?: number) {
  const terms = await preparedExactly(world, signed, settings);
  return new Asking(world, signed, terms, time ?? (await world.chain.now()) - DAY).ask();
}

/** `change` alters what is signed: the chain, adapter, feed, time or expiry. */
export function messageOf({ world, ref, time }: Asking, value: bigint, change = {}) {
  const all = { chainId: world.network.chainId, adapter: ref.adapter, feed: "ETH/USD", time, expiry: 0, ...change };
  return typedObservation(all, { time: all.time, value, expiry: all.expiry });
}

export async function signature(account: LocalAccount, asking: Asking, value: bigint, change = {}) {
  const message = messageOf(asking, value, change);
  return { signer: account.address, expiry: message.message.expiry, data: await account.signTypedData(message) };
}
