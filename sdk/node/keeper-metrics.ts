import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../core/errors.js";
import type { Keeper, KeeperEvent, KeeperStatus } from "../keeper/index.js";

/** What `serveMetrics` takes. */
export interface MetricsOptions {
  /** On 127.0.0.1. Zero takes any free one. */
  port: number;
  /** Seconds without a finished round, or without a new block, after which `/health` fails. By default, 300. */
  staleAfter?: number;
}

/** Serves a keeper's metrics and health. */
export interface MetricsServer {
  url: string;
  /** Give it each of the keeper's events. */
  record(event: KeeperEvent): void;
  close(): Promise<void>;
}

const COUNTERS = {
  steps_total: "Steps mined.",
  gas_used_total: "Gas used by steps that were mined.",
  events_total: "Log events.",
};

const GAUGES: readonly [name: string, help: string, field: keyof KeeperStatus][] = [
  ["block", "The newest block read.", "block"],
  ["block_timestamp_seconds", "Its timestamp.", "time"],
  ["open_questions", "Pending questions in this shard.", "open"],
  ["refused_questions", "Pending questions found to be out of scope.", "refused"],
  ["transactions_in_flight", "Transactions not yet mined.", "inFlight"],
  ["gas_today", "Gas counted against the day's budget.", "gasToday"],
  ["balance_wei", "The keeper's balance when last read.", "balance"],
];

const family = (name: string, type: string, help: string, samples: [labels: string, value: unknown][]): string[] => [
  `# HELP valora_keeper_${name} ${help}`,
  `# TYPE valora_keeper_${name} ${type}`,
  ...samples.flatMap(([labels, value]) => (value === undefined ? [] : `valora_keeper_${name}${labels} ${value}`)),
];

const labelsOf = (labels: Record<string, string>): string =>
  `{${Object.entries(labels).map(([name, value]) => `${name}=${JSON.stringify(value)}`)}}`;

/** Serves Prometheus metrics at `/metrics` and a health check at `/health`, on loopback only. */
export async function serveMetrics(keeper: Pick<Keeper, "status">, options: MetricsOptions): Promise<MetricsServer> {
  const { port, staleAfter = 300 } = options;
  const counts = new Map(Object.keys(COUNTERS).map((name) => [name, new Map<string, bigint>()]));
  const count = (name: keyof typeof COUNTERS, labels: Record<string, string>, amount = 1n): void => {
    const samples = counts.get(name);
    samples?.set(labelsOf(labels), (samples.get(labelsOf(labels)) ?? 0n) + amount);
  };

  function problem({ roundAt, blockAt }: KeeperStatus): string | undefined {
    const isStale = (at = 0): boolean => Date.now() / 1000 - at > staleAfter;
    if (roundAt === undefined) return "No round has finished yet.";
    if (isStale(roundAt)) return `No round has finished for ${staleAfter} seconds.`;
    return isStale(blockAt) ? `The endpoint has shown no new block for ${staleAfter} seconds.` : undefined;
  }

  const metrics = (status: KeeperStatus): string[] => [
    ...family("healthy", "gauge", "Whether /health passes.", [["", problem(status) ? 0 : 1]]),
    ...GAUGES.flatMap(([name, help, field]) => family(name, "gauge", help, [["", status[field]]])),
    ...family("rounds_total", "counter", "Rounds that ran to their end.", [["", status.rounds]]),
    ...Object.entries(COUNTERS).flatMap(([name, help]) => family(name, "counter", help, [...(counts.get(name) ?? [])])),
  ];

  function answer(path: string | undefined): [status: number, body: string] {
    if (path === "/metrics") return [200, metrics(keeper.status()).join("\n")];
    if (path !== "/health") return [404, "There are /metrics and /health."];
    const found = problem(keeper.status());
    return found ? [503, found] : [200, "ok"];
  }

  const server = createServer(({ url }, response) => {
    const [status, body] = answer(url?.split("?")[0]);
    response.writeHead(status, { "content-type": "text/plain; version=0.0.4; charset=utf-8" }).end(`${body}\n`);
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another for the metrics.`);
  });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    record(event) {
      count("events_total", { event: event.event, level: event.level });
      if (event.event !== "sent") return;
      count("steps_total", { backend: event.backend, action: event.action });
      count("gas_used_total", { backend: event.backend }, event.gasUsed);
    },
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
