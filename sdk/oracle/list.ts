import { getAbiItem, getAddress, isAddressEqual, type Address, type Hex } from "viem";
import { InputError } from "../../core/errors.js";
import { prunedMessage, scanLogs } from "../../core/rpc/logs.js";
import { outcomeAt, type Outcome } from "../../core/question.js";
import type { Asked, Context } from "../../adapters/kit/definition.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { resolverAt, resolversOn } from "./resolvers.js";
import { readClaims } from "../market/contract.js";
import { askedEvent, readAskedAt } from "./questions.js";

/** Which questions to list. */
export interface ListFilter {
  backend?: string;
  outcome?: Outcome;
  /** Leaves out questions asked before this block. By default, the block in which the adapters were deployed. */
  fromBlock?: bigint;
}

/** A question in a list, with its answer so far. */
export interface Listed extends Asked {
  backend: string;
}

const resolvedEvent = getAbiItem({ abi: iOracleAdapterAbi, name: "Resolved" });

/** The questions on a network, oldest first, from logs alone. `warn` hears of those that the endpoint lacks. */
export async function listQuestions(
  context: Context,
  warn: (message: string) => void,
  filter: ListFilter = {},
): Promise<Listed[]> {
  const { client, network } = context;
  const deployed = resolversOn(network);
  const adapters = deployed.filter(({ resolver }) => [undefined, resolver.backend].includes(filter.backend));
  if (adapters.length === 0) {
    const there = deployed.map(({ resolver }) => resolver.backend).join(", ") || "none";
    throw new InputError(`${network.name} has no ${filter.backend ?? "deployed"} adapter. It has: ${there}.`);
  }
  const logs = await scanLogs(client, {
    address: adapters.map(({ address }) => address),
    events: [askedEvent, resolvedEvent],
    fromBlock: filter.fromBlock ?? adapters.map(({ block }) => block).reduce((a, b) => (a < b ? a : b)),
    toBlock: await client.getBlockNumber({ cacheTime: 0 }),
    range: network.logRange,
    onPruned: (from, to) => warn(`${prunedMessage(from, to)} Their questions are left out.`),
  });

  const found = new Map<Hex, Listed>();
  for (const log of logs) {
    if (log.eventName === "Asked") {
      const adapter = getAddress(log.address);
      const backend = resolverAt(network, adapter)?.backend ?? "unknown";
      found.set(log.args.id, { ...log.args, adapter, backend, outcome: "pending", value: 0n });
    } else {
      const listed = found.get(log.args.id);
      if (listed) Object.assign(listed, { outcome: outcomeAt(log.args.outcome), value: log.args.value });
    }
  }
  const lost = await lostQuestions(context, adapters, found, filter.fromBlock ?? 0n);
  if (lost > 0) {
    warn(`The list lacks ${lost} or more questions, of which the endpoint gave no log. Use one that keeps old logs.`);
  }
  return [...found.values()].filter(({ outcome }) => outcome === (filter.outcome ?? outcome));
}

/** A node that has pruned its logs may say nothing of it, so they are held against the market's stored claims. */
async function lostQuestions(
  context: Context,
  adapters: readonly { address: Address }[],
  found: ReadonlyMap<Hex, Listed>,
  fromBlock: bigint,
): Promise<number> {
  if (!context.network.contracts.ValoraMarket) return 0;
  const lost = new Set<Hex>();
  for (const { adapter, questionId, proposedAt } of await readClaims(context)) {
    if (found.has(questionId) || proposedAt < fromBlock) continue;
    if (!adapters.some(({ address }) => isAddressEqual(address, adapter))) continue;
    if (fromBlock === 0n || (await readAskedAt(context.client, adapter, questionId)) >= fromBlock) lost.add(questionId);
  }
  return lost.size;
}
