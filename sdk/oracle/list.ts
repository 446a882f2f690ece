import { getAbiItem, getAddress, type Hex } from "viem";
import { InputError } from "../../core/errors.js";
import { scanLogs } from "../../core/rpc/logs.js";
import { outcomeAt, type Outcome } from "../../core/question.js";
import type { Asked, Context } from "../../adapters/kit/definition.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { resolverAt, resolversOn } from "./resolvers.js";
import { askedEvent } from "./questions.js";

export interface ListFilter {
  backend?: string;
  outcome?: Outcome;
  /** Leaves out questions asked before this block. By default, the block in which the adapters were deployed. */
  fromBlock?: bigint;
}

export interface Listed extends Asked {
  backend: string;
}

const resolvedEvent = getAbiItem({ abi: iOracleAdapterAbi, name: "Resolved" });

/** The questions on a network, oldest first, from logs alone. */
export async function listQuestions({ client, network }: Context, filter: ListFilter = {}): Promise<Listed[]> {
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
  return [...found.values()].filter(({ outcome }) => outcome === (filter.outcome ?? outcome));
}
