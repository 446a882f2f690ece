// Ways in which real endpoints misbehave, for `startProxy`.
import { numberToHex, parseGwei, parseTransaction } from "viem";
import { behind, capLogs, refusal, type Fault, type Reply } from "./proxy.js";

/** A small seeded generator, with values from 0 up to 1. */
export function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const json = { "content-type": "application/json" };
const busy = (status: number, headers = {}): Reply => ({
  status,
  headers: { ...json, ...headers },
  body: JSON.stringify({ jsonrpc: "2.0", id: 1, error: { code: -32005, message: "Not now." } }),
});

/** Has no log before `block`, and either says so or gives an empty list. */
export const pruned =
  (block: bigint, manner: "refuses" | "silent"): Fault =>
  ({ method, params: [filter] }, forward) => {
    if (method !== "eth_getLogs" || BigInt(filter.fromBlock) >= block) return undefined;
    if (manner === "refuses") return refusal("History has been pruned for this block.", -32701);
    if (BigInt(filter.toBlock) < block) return { result: [] };
    return forward({ method, params: [{ ...filter, fromBlock: numberToHex(block) }] });
  };

/**
 * Mixes, from a seed: a node one block behind after each receipt, rate limits and outages with and without a JSON-RPC
 * body, lost replies to transactions, a floor on tips, a cap on fees, short log ranges, and another node's words for a
 * revert. `seen` counts each kind.
 */
export function mixedFaults(seed: number) {
  const random = seeded(seed);
  const seen: Record<string, number> = {};
  const count = <reply>(kind: string, reply: reply) => ((seen[kind] = (seen[kind] ?? 0) + 1), reply);
  const shortLogs = capLogs(60, "block range greater than 60 max");
  const receipts = new Set<string>();
  let lag = { block: 0n, requests: 0 };

  const fault: Fault = async (request, forward) => {
    const { method, params } = request;
    const luck = random();
    if (luck < 0.015) return count("busy", busy(429, { "retry-after": "0" }));
    if (luck < 0.03) return count("busy", luck < 0.025 ? busy(503) : "drop");

    if (method === "eth_sendRawTransaction") {
      const { gas, maxFeePerGas, maxPriorityFeePerGas = 0n } = parseTransaction(params[0]);
      const floor = parseGwei("25");
      if (maxPriorityFeePerGas < floor) {
        return count(
          "tip",
          refusal(`transaction underpriced: gas tip cap ${maxPriorityFeePerGas}, minimum needed ${floor}`),
        );
      }
      if (gas! * maxFeePerGas! > 10n ** 18n) return refusal("tx fee exceeds the configured cap (1.00 ether)");
      const reply = await forward();
      return luck < 0.4 ? count("lost", { status: 502 }) : reply;
    }
    if (method === "eth_getTransactionReceipt") {
      const reply = (await forward()) as { result };
      if (reply.result && !receipts.has(params[0])) {
        receipts.add(params[0]);
        lag = { block: BigInt(reply.result.blockNumber) - 1n, requests: Math.floor(random() * 5) };
      }
      return reply;
    }
    // The lag is of one block, so it does not outlast the days that a test skips.
    const head = lag.requests > 0 && ((await forward({ method: "eth_blockNumber", params: [] })) as { result });
    if (head && lag.requests > 0 && BigInt(head.result) === lag.block + 1n) {
      const stale = await behind(lag.block)(request, forward);
      if (stale) return (lag.requests--, count("lag", stale));
    }
    if (method === "eth_getLogs") return shortLogs(request, forward);
    if (method !== "eth_call" || luck < 0.5) return undefined;
    const reply = (await forward()) as { error? };
    if (!reply.error?.data) return reply as Reply;
    return count("dialect", {
      error: { code: -32015, message: "VM execution error.", data: `Reverted ${reply.error.data}` },
    });
  };
  return { fault, seen };
}

const BLOCK_AT = {
  eth_getBlockByNumber: 0,
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
};

/** Numbers blocks `ahead` past what contracts see as `block.number`, as an endpoint of Arbitrum does. */
export function renumbered(ahead: bigint): Fault {
  const up = (number) => numberToHex(BigInt(number) + ahead);
  const down = (tag) => (/^0x/.test(tag) ? numberToHex(BigInt(tag) > ahead ? BigInt(tag) - ahead : 0n) : tag);
  return async ({ method, params }, forward) => {
    const asked = params.map((param, i) =>
      method === "eth_getLogs"
        ? { ...param, fromBlock: down(param.fromBlock), toBlock: down(param.toBlock) }
        : i === BLOCK_AT[method]
          ? down(param)
          : param,
    );
    const reply = await forward({ method, params: asked });
    if (method === "eth_blockNumber") return { result: up((reply as { result }).result) };
    return JSON.parse(JSON.stringify(reply), (key, value) =>
      value && /^(number|blockNumber)$/.test(key) ? up(value) : value,
    );
  };
}
