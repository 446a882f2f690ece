import {
  encodeEventTopics,
  formatLog,
  numberToHex,
  parseEventLogs,
  type Abi,
  type Address,
  type Log,
  type LogTopic,
  type ParseEventLogsReturnType,
  type PublicClient,
  type RpcLog,
} from "viem";
import { MissingLogsError } from "../errors.js";
import { isOutage, isRateLimit, statusOf } from "./failures.js";
import { pause } from "./pause.js";
import { chainOf, hasLink, replyOf, says } from "./reply.js";

export interface BlockSpan {
  fromBlock: bigint;
  /** Included. A span that ends before it starts is empty. */
  toBlock: bigint;
  /** The most blocks to ask for at once: the network's `logRange`. */
  range: number;
  /** Hears of blocks whose logs the endpoint says it has pruned, which are then skipped. Without it, that is an error. */
  onPruned?: (fromBlock: bigint, toBlock: bigint) => void;
}

export interface LogQuery<events extends Abi> extends BlockSpan {
  address: Address | readonly Address[];
  /** Events, or a whole ABI for all of its events. */
  events: events;
  /** Indexed arguments by name. A list matches any of its members. */
  args?: Readonly<Record<string, unknown>>;
}

export interface Page<log> {
  logs: log[];
  fromBlock: bigint;
  toBlock: bigint;
}

export type MinedLog = Log<bigint, number, false>;
export type DecodedLog<events extends Abi> = ParseEventLogsReturnType<events, undefined, true>[number];

/** What an endpoint has been found to allow. */
interface Allowance {
  blocks: bigint;
  /** Full pages served since `blocks` last changed, and how many it takes before we try twice as much. */
  served: number;
  patience: number;
}

const allowances = new WeakMap<PublicClient, Allowance>();
const FIRST_PATIENCE = 8;
/** A node that has no log in one of the newest blocks is behind, and is asked again after each of these pauses. */
const YOUNG = { blocks: 3n, pauses: [0, 100, 400, 1000, 2000, 2000] };

/** Every matching log in a span of blocks, decoded, oldest first. */
export async function scanLogs<const events extends Abi>(
  client: PublicClient,
  query: LogQuery<events>,
): Promise<DecodedLog<events>[]> {
  const pages: DecodedLog<events>[][] = [];
  for await (const { logs } of logPages(client, query)) pages.push(logs);
  return pages.flat();
}

/** The logs of a block that is known to have one, as a contract has stored its number. `what` names it in the error. */
export async function logsInBlock<const events extends Abi>(
  client: PublicClient,
  { block, ...query }: Pick<LogQuery<events>, "address" | "events" | "args"> & { block: bigint },
  what: string,
): Promise<[DecodedLog<events>, ...DecodedLog<events>[]]> {
  let cause: unknown;
  try {
    for (const delay of YOUNG.pauses) {
      if (delay > 0) await pause(delay);
      const [first, ...rest] = await scanLogs(client, { ...query, fromBlock: block, toBlock: block, range: 1 });
      if (first) return [first, ...rest];
      if (delay === 0 && (await client.getBlockNumber({ cacheTime: 0 })) - block >= YOUNG.blocks) break;
    }
  } catch (error) {
    if (isOutage(error) && !isPruned(error)) throw error;
    cause = error;
  }
  const message = `The endpoint has no log of ${what} in block ${block}. Use one that keeps old logs.`;
  throw new MissingLogsError(message, { cause });
}

/** `scanLogs` one request at a time, for a caller that stops early or saves its place. */
export async function* logPages<const events extends Abi>(
  client: PublicClient,
  { events, args, ...query }: LogQuery<events>,
): AsyncGenerator<Page<DecodedLog<events>>> {
  const abi: Abi = events;
  for await (const page of rawLogPages(client, { ...query, topics: topicsOf(abi, args) })) {
    yield { ...page, logs: parseEventLogs({ abi, args, logs: page.logs }) as DecodedLog<events>[] };
  }
}

/**
 * Undecoded logs, one request at a time. Providers word a refusal in too many ways to list, so every failure that is
 * not plainly about something else shrinks the range, and the error is thrown once a single block fails.
 */
export async function* rawLogPages(
  client: PublicClient,
  query: BlockSpan & { address: Address | readonly Address[]; topics?: LogTopic[] },
): AsyncGenerator<Page<MinedLog>> {
  const address = typeof query.address === "string" ? query.address : [...query.address];
  // To a node, an empty list means every contract.
  if (address.length === 0) return;
  const most = BigInt(Math.max(1, query.range));
  let allowance = allowances.get(client) ?? { blocks: most, served: 0, patience: FIRST_PATIENCE };

  const ask = (from: bigint, to: bigint): Promise<RpcLog[]> =>
    client.request({
      method: "eth_getLogs",
      params: [{ address, topics: query.topics, fromBlock: numberToHex(from), toBlock: numberToHex(to) }],
    });
  const isKept = (block: bigint): Promise<boolean> =>
    ask(block, block).then(
      () => true,
      (error: unknown) => (isPruned(error) ? false : Promise.reject(error)),
    );

  for (let fromBlock = query.fromBlock; fromBlock <= query.toBlock;) {
    const blocks = least(allowance.blocks, most, query.toBlock - fromBlock + 1n);
    const toBlock = fromBlock + blocks - 1n;
    let found;
    try {
      found = await ask(fromBlock, toBlock);
    } catch (error) {
      // Some name their archive plan in refusing a wide range, so the first block is tried alone.
      if (isPruned(error) && (blocks === 1n || !(await isKept(fromBlock)))) {
        const kept = await firstWhere(fromBlock + 1n, query.toBlock + 1n, isKept);
        if (!query.onPruned) throw new MissingLogsError(prunedMessage(fromBlock, kept - 1n), { cause: error });
        query.onPruned(fromBlock, kept - 1n);
        fromBlock = kept;
        continue;
      }
      if (blocks === 1n || !mayBeAboutRange(error)) throw error;
      allowance = { ...allowance, blocks: shrunk(blocks, error), served: 0 };
      continue;
    }
    // Kept only after a success, so that an outage does not leave the next scan crawling.
    if (blocks === allowance.blocks && blocks < most) allowances.set(client, (allowance = afterSuccess(allowance)));

    const logs = found.filter(({ removed }) => !removed).map((log) => formatLog(log) as MinedLog);
    logs.sort((a, b) => Number(a.blockNumber - b.blockNumber) || a.logIndex - b.logIndex);
    yield { logs, fromBlock, toBlock };
    fromBlock = toBlock + 1n;
  }
}

const least = (...numbers: bigint[]): bigint => numbers.reduce((a, b) => (a < b ? a : b));

/** A limit on results passes once a busy stretch is behind us, so a wider range is tried now and then. */
function afterSuccess({ blocks, served, patience }: Allowance): Allowance {
  if (served + 1 < patience) return { blocks, served: served + 1, patience };
  return { blocks: blocks * 2n, served: 0, patience: Math.min(Math.ceil(patience * 1.5), 256) };
}

export const prunedMessage = (fromBlock: bigint, toBlock: bigint): string =>
  `The endpoint has pruned the logs of blocks ${fromBlock} to ${toBlock}. Use one that keeps old logs.`;

const isPruned = (error: unknown): boolean =>
  !isRateLimit(error) &&
  (chainOf(error).some(({ code }) => code === -32701 || code === 4444) ||
    says(error, /prun|histor|archiv|too old|older than|(earliest|lowest|oldest) (available|block|height)/i));

/** The first number from `low` that passes a test which all later ones pass too, or `high` if none below it does. */
export async function firstWhere(low: bigint, high: bigint, test: (n: bigint) => Promise<boolean>): Promise<bigint> {
  for (let middle = high - 1n; low < high; middle = (low + high) / 2n) {
    if (await test(middle)) high = middle;
    else low = middle + 1n;
  }
  return high;
}

/** Smaller pages would only make a rate limit worse, and cannot cure a wrong key or a dead connection. */
const mayBeAboutRange = (error: unknown): boolean =>
  !isRateLimit(error) && !(hasLink(error, /^HttpRequestError$/) && [undefined, 401].includes(statusOf(error)));

/** The largest number in the complaint that could be the limit, or else half. */
function shrunk(blocks: bigint, error: unknown): bigint {
  const numbers = replyOf(error).match(/(?<![\w-])\d+(?:,\d{3})*(?!\w)/g) ?? [];
  // Some count a range without its last block, so `blocks - 1` is our own request, quoted.
  const limits = numbers.map((text) => BigInt(text.replaceAll(",", ""))).filter((n) => n >= 10n && n < blocks - 1n);
  return limits.length > 0 ? limits.reduce((a, b) => (a > b ? a : b)) : blocks / 2n;
}

/** One filter for several events. Where they differ in a position, decoding sorts out the surplus. */
function topicsOf(abi: Abi, args: LogQuery<Abi>["args"]): LogTopic[] {
  const events = abi.filter((item) => item.type === "event");
  const each = events.map((event): LogTopic[] => encodeEventTopics({ abi: [event], eventName: event.name, args }));
  const topics = [0, 1, 2, 3].map((position): LogTopic => {
    const wanted = each.map((one) => one[position]);
    return wanted.every(Boolean) ? [...new Set(wanted.flatMap((topic) => topic ?? []))] : null;
  });
  while (topics.at(-1) === null) topics.pop();
  return topics;
}
