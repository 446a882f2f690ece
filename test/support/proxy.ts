import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { numberToHex, parseTransaction, keccak256 } from "viem";

/** A JSON-RPC answer, or a way of not giving one. `stall` sends the headers and no body. */
export type Reply =
  | { result: unknown }
  | { error: { code: number; message: string; data?: unknown } }
  | { status: number; body?: string; headers?: object }
  | "drop"
  | "hang"
  | "stall";

/** Returns nothing to let a request through. `forward` asks the node, by default the same. */
export type Fault = (
  request: { method: string; params },
  forward: (request?: { method: string; params }) => Promise<Reply>,
) => Reply | undefined | Promise<Reply | undefined>;

/** A local node's URL, or Hardhat's own network. */
type Node = string | { request(request): Promise<unknown> };

async function ask(node: Node, request): Promise<Reply> {
  if (typeof node !== "string") {
    return node.request(request).then(
      (result) => ({ result }),
      ({ code = -32000, message, data }) => ({ error: { code, message, data } }),
    );
  }
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, ...request });
  return (await fetch(node, { method: "POST", headers: { "content-type": "application/json" }, body })).json();
}

/** A proxy on loopback, in front of a local node. Set `fault` to spoil requests; `requests` has all that came. */
export async function startProxy(node: Node, fault?: Fault) {
  const server = createServer(async (incoming, response) => {
    try {
      const { id, method, params = [] } = JSON.parse(await text(incoming));
      const forward = (request = { method, params }) => ask(node, request);
      proxy.requests.push({ method, params });
      const reply = (await proxy.fault?.({ method, params }, forward)) ?? (await forward());

      const json = { "content-type": "application/json" };
      if (reply === "drop") response.destroy();
      else if (reply === "stall") response.writeHead(200, json).write("{");
      else if (reply === "hang") return;
      else if ("status" in reply) response.writeHead(reply.status, reply.headers).end(reply.body ?? "No.");
      else response.writeHead(200, json).end(JSON.stringify({ ...reply, jsonrpc: "2.0", id }));
    } catch {
      response.destroy();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const proxy = {
    url: `http://127.0.0.1:${(server.address() as { port: number }).port}`,
    fault,
    requests: [] as { method: string; params }[],
    count: (method: string) => proxy.requests.filter((request) => request.method === method).length,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
  return proxy;
}

export const refusal = (message: string, code = -32000): Reply => ({ error: { code, message } });

/** Refuses log queries of more than `most` blocks, in each of `wordings` in turn. */
export function capLogs(most: number, ...wordings: (string | Reply)[]): Fault {
  let refused = 0;
  return ({ method, params: [filter] }) => {
    if (method !== "eth_getLogs" || !(Number(filter.toBlock) - Number(filter.fromBlock) >= most)) return undefined;
    const wording = wordings[refused++ % wordings.length];
    return typeof wording === "string" ? refusal(wording, -32602) : wording;
  };
}

/** Spoils every `nth` request, in each of `ways` in turn. The node still gets every other one of them. */
export function flaky(nth: number, ...ways: Reply[]): Fault {
  let seen = 0;
  return async (_request, forward) => {
    if (++seen % nth !== 0) return undefined;
    const turn = seen / nth;
    if (turn % 2 === 0) await forward();
    return ways[turn % ways.length];
  };
}

const BLOCK_PARAMETER = {
  eth_getBlockByNumber: 0,
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getCode: 1,
  eth_getBalance: 1,
  eth_getTransactionCount: 1,
};

/** A node that has seen nothing after `block`. With `only`, just those methods reach it, as behind a load balancer. */
export function behind(block: bigint, only?: string[]): Fault {
  const last = numberToHex(block);
  return async ({ method, params }, forward) => {
    if (only && !only.includes(method)) return undefined;
    if (method === "eth_blockNumber") return { result: last };
    if (method === "eth_getLogs") {
      const [filter] = params;
      if (filter.blockHash) {
        const { result } = (await forward({ method: "eth_getBlockByHash", params: [filter.blockHash, false] })) as {
          result;
        };
        return BigInt(result.number) > block ? refusal("unknown block") : undefined;
      }
      if (BigInt(filter.fromBlock) > block) return { result: [] };
      return BigInt(filter.toBlock) > block ? forward({ method, params: [{ ...filter, toBlock: last }] }) : undefined;
    }
    const place = BLOCK_PARAMETER[method];
    if (place === undefined) return undefined;
    const wanted = params[place] ?? "latest";
    if (!wanted.startsWith("0x")) return forward({ method, params: Object.assign([...params], { [place]: last }) });
    if (BigInt(wanted) <= block) return undefined;
    return method === "eth_getBlockByNumber" ? { result: null } : refusal("header not found");
  };
}

/** Decides about each signed transaction. `lose` takes it and never passes it on. */
export const onSend =
  (decide: (transaction: ReturnType<typeof parseTransaction>) => Reply | "lose" | undefined): Fault =>
  ({ method, params }) => {
    if (method !== "eth_sendRawTransaction") return undefined;
    const reply = decide(parseTransaction(params[0]));
    return reply === "lose" ? { result: keccak256(params[0]) } : reply;
  };
