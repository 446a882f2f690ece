import {
  HttpRequestError,
  ResponseBodyTooLargeError,
  RpcRequestError,
  TimeoutError,
  custom,
  http,
  type Transport,
} from "viem";
import { InputError } from "../errors.js";
import { LagError, describe, isDuplicate, isOutage, isRateLimit, redact, retryAfterOf } from "./failures.js";
import { pause } from "./pause.js";
import { isRevert } from "./revert-data.js";

/** What `failover` takes beside its URLs. */
export interface FailoverOptions {
  /** An endpoint on another chain is never used. */
  chainId: number;
  /** Seconds to wait for one answer. By default, 20. */
  timeout?: number;
  /** Seconds before the first retry once every endpoint has failed. It doubles. By default, a quarter. */
  retryDelay?: number;
  /** Seconds between looks at whether another endpoint is further on. By default, 60. */
  compareEvery?: number;
  /** Ends the retries, and requests that are under way. */
  signal?: AbortSignal;
  /** Hears of each switch. `host` is all that it is told of a URL. */
  onSwitch?: (host: string, reason: string) => void;
}

interface Request {
  method: string;
  params?: unknown;
}

interface Endpoint {
  host: string;
  url: string;
  chainId?: number;
}

const LAPS = 4;
/** A spare that hangs must not hold up a round for long. */
const COMPARISON_TIMEOUT = 5;
const MAX_PAGE_BYTES = 4_000_000;
const MAX_ANSWER_BYTES = 200_000_000;
/** Healthy endpoints differ by a block or two. */
const SLACK = 2n;

/**
 * A transport over one or more URLs. It stays with one endpoint while that works and keeps up, since every switch is a
 * jump in time, and its errors hold no URL's path, query or credentials.
 *
 * @example
 * const publicClient = createPublicClient({ transport: failover([url, spare], { chainId: 137 }) });
 */
export function failover(urls: readonly string[], options: FailoverOptions): Transport {
  const { chainId, timeout = 20, retryDelay = 0.25, compareEvery = 60, signal, onSwitch } = options;
  const endpoints = urls.map((url, index): Endpoint => {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (!parsed?.protocol.match(/^https?:$/))
      throw new InputError(`Endpoint ${index + 1} is not an http or https URL.`);
    return { host: parsed.host, url };
  });
  const [first] = endpoints;
  if (!first) throw new InputError("At least one endpoint is needed.");
  let current = first;
  let comparedAt = -Infinity;
  let highest = 0n;

  const underWay = new Set<AbortController>();
  signal?.addEventListener("abort", () => underWay.forEach((controller) => controller.abort()), { once: true });

  /** The time-out is ours, since viem's is off once a request has a signal. */
  async function post({ url }: Endpoint, body: Request, seconds: number): Promise<unknown> {
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), seconds * 1000);
    underWay.add(controller);
    if (signal?.aborted) controller.abort();
    const config = { retryCount: 0, timeout: 0, maxResponseBodySize: sizeLimitOf(body) };
    try {
      return await http(url, { ...config, fetchOptions: { signal: controller.signal } })({}).request(body);
    } catch (error) {
      throw controller.signal.aborted ? new TimeoutError({ body: { method: body.method }, url }) : error;
    } finally {
      clearTimeout(timer);
      underWay.delete(controller);
    }
  }

  function switchTo(next: Endpoint, reason: string): void {
    if (next === current) return;
    onSwitch?.(next.host, `${current.host} ${reason}`);
    current = next;
  }

  async function ask(endpoint: Endpoint, request: Request, seconds = timeout): Promise<unknown> {
    endpoint.chainId ??= Number(await post(endpoint, { method: "eth_chainId" }, seconds));
    if (endpoint.chainId === chainId) return post(endpoint, request, seconds);
    // With none on the right chain, the caller should learn which chain it has been given.
    const allWrong = endpoints.every((one) => (one.chainId ?? chainId) !== chainId);
    if (allWrong && request.method === "eth_chainId") return post(endpoint, request, seconds);
    throw new LagError(`It is on chain ${endpoint.chainId}, not ${chainId}.`);
  }

  /** An endpoint that has stopped following the chain fails no request, and only a comparison shows it. */
  async function compare(): Promise<void> {
    comparedAt = performance.now();
    const heights = await Promise.all(
      endpoints.map((one) =>
        ask(one, { method: "eth_blockNumber" }, Math.min(timeout, COMPARISON_TIMEOUT)).then(
          (n) => BigInt(n as string),
          () => -1n,
        ),
      ),
    );
    const top = heights.reduce((a, b) => (a > b ? a : b));
    const own = heights[endpoints.indexOf(current)] ?? -1n;
    const best = endpoints[heights.indexOf(top)];
    if (best && own < top && (own + SLACK < top || own < highest)) {
      switchTo(best, own < 0n ? "does not answer, or is on another chain." : `is ${top - own} blocks behind.`);
    }
  }

  /** An error that a retry will not cure may still be this endpoint's own, such as a spent quota or a revoked key. */
  async function secondOpinion(failed: Endpoint, request: Request, error: unknown): Promise<unknown> {
    const isFinal = isRevert(error) || error instanceof ResponseBodyTooLargeError || request.method.includes("_send");
    for (const other of isFinal ? [] : endpoints.filter((one) => one !== failed)) {
      const answer = await ask(other, request).then(
        (result) => ({ result }),
        () => undefined,
      );
      if (!answer) continue;
      if (current === failed) switchTo(other, `failed. ${describe(error, urls)}`);
      return answer.result;
    }
    throw scrubbed(error, urls);
  }

  async function send(request: Request): Promise<unknown> {
    let lost: unknown;
    for (let tries = 1; ; tries++) {
      const endpoint = current;
      try {
        return await ask(endpoint, request);
      } catch (error) {
        // The node signs this one, and a second try could be a second transaction.
        const once = request.method === "eth_sendTransaction";
        if (once || signal?.aborted || tries >= LAPS * endpoints.length) throw scrubbed(lost ?? error, urls);
        if (request.method === "eth_sendRawTransaction") {
          // Once a try has gone unanswered, a refusal of the next does not show that no node has the transaction.
          if (lost && !isOutage(error) && !isDuplicate(error)) throw scrubbed(lost, urls);
          if (!isRateLimit(error)) lost ??= error;
        }
        if (!isOutage(error) || isAboutSize(error)) return secondOpinion(endpoint, request, error);
        const next = endpoints[(endpoints.indexOf(endpoint) + 1) % endpoints.length] ?? endpoint;
        if (current === endpoint) switchTo(next, `failed. ${describe(error, urls)}`);
        if (tries % endpoints.length > 0) continue;
        const seconds = Math.max(retryDelay * 2 ** (tries / endpoints.length - 1), retryAfterOf(error));
        await pause(seconds * 1000, signal);
      }
    }
  }

  async function request(one: Request): Promise<unknown> {
    const wantsHead = one.method === "eth_getBlockByNumber" && (one.params as unknown[])[0] === "latest";
    if (!wantsHead || endpoints.length === 1) return send(one);

    if (performance.now() - comparedAt >= compareEvery * 1000) await compare();
    let head = (await send(one)) as { number: string };
    if (BigInt(head.number) < highest) {
      await compare();
      head = (await send(one)) as { number: string };
    }
    highest = BigInt(head.number);
    return head;
  }
  return custom({ request }, { key: "failover", name: "Failover", retryCount: 0 });
}

/**
 * Refusing a large page of logs makes the scan ask for fewer blocks, which keeps memory low. One block cannot be split,
 * and anyone can fill one with logs, so there a limit would stop the scan for good.
 */
function sizeLimitOf({ method, params }: Request): number {
  const [filter] = method === "eth_getLogs" ? (params as [{ fromBlock?: unknown; toBlock?: unknown }]) : [];
  return filter && filter.fromBlock !== filter.toBlock ? MAX_PAGE_BYTES : MAX_ANSWER_BYTES;
}

/** Some providers refuse a wide log query by HTTP status. Asking again is no use, and the caller will ask for less. */
const isAboutSize = (error: unknown): boolean =>
  error instanceof HttpRequestError && [400, 413].includes(error.status ?? 0);

/** The same kind of error, with the same code and revert data, but nothing of the URL beyond its host. */
function scrubbed(error: unknown, urls: readonly string[]): unknown {
  for (let link = error; link instanceof Error; link = link.cause) {
    const fields = link as unknown as Record<string, unknown>;
    for (const name of ["message", "shortMessage", "details", "url", "stack"]) {
      if (typeof fields[name] === "string") Reflect.set(fields, name, redact(fields[name], urls));
    }
    if (Array.isArray(fields.metaMessages))
      fields.metaMessages = fields.metaMessages.map((line) => redact(`${line}`, urls));
    // Its cause is the node's own error object.
    if (link instanceof RpcRequestError) link.cause = { code: link.code, data: link.data, message: link.details };
  }
  return error;
}
