import { toFunctionSelector, type Address, type Hex } from "viem";
import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { check, error, warning, type Problem } from "../../adapters/kit/diagnosis.js";
import { isSandbox } from "../../core/networks/sandbox-addresses.js";
import { isRevert } from "../../core/rpc/revert-data.js";
import { resolversOn } from "../oracle/resolvers.js";

const ARB_SYS: Address = "0x0000000000000000000000000000000000000064";
const ARB_BLOCK_NUMBER = toFunctionSelector("arbBlockNumber()");
/** Creation code that returns `block.number`. */
const NUMBER_PROBE: Hex = "0x4360005260206000f3";

/** The block time is the median over this many stretches, so that one outage does not count. */
const STRETCHES = 5;
const [LEAST_BLOCKS, MOST_BLOCKS] = [20n, 200n];
/** Seconds. Only a development node is quicker. */
const SHORTEST_BLOCK = 0.1;
const TOLERANCE = 0.2;

/** Whether contracts and endpoint count blocks alike, and as fast as the network's file says. */
export const checkBlocks = async (context: Context): Promise<Diagnosis[]> => [
  await check("chainId", "contracts can tell the endpoint's block number", () => checkNumber(context)),
  await check("blockTime", `a block takes about ${context.network.blockTime} s`, () => checkTime(context)),
];

/** Our contracts store block numbers for clients to find logs by. */
async function checkNumber({ client, network }: Context): Promise<Problem> {
  // One back, which a node that is behind has too.
  const head = await client.getBlockNumber();
  const blockNumber = head > 0n ? head - 1n : head;
  const read = (call: { to?: Address; data: Hex; blockNumber?: bigint }): Promise<bigint | undefined> =>
    client.call(call).then(
      ({ data }) => (data?.length === 66 ? BigInt(data) : undefined),
      (failure: unknown) => (isRevert(failure) ? undefined : Promise.reject(failure)),
    );
  // Some nodes run a call in the block after the one that is named.
  const agrees = (number?: bigint): boolean => number === blockNumber || number === blockNumber + 1n;
  const own = await read({ data: NUMBER_PROBE, blockNumber });
  const fromArbSys = await read({ to: ARB_SYS, data: ARB_BLOCK_NUMBER });
  if (fromArbSys === undefined && agrees(own)) return undefined;
  if (fromArbSys === undefined || fromArbSys < blockNumber || fromArbSys > (await client.getBlockNumber()) + 2n) {
    const message = `Contracts see block ${fromArbSys ?? own} where the endpoint has ${blockNumber}, so nothing could be read back.`;
    return error(message, "Do not deploy here. Only ArbSys is known as another way to tell the number.");
  }
  if (agrees(own)) return undefined;
  if ("nest" in network.backends) {
    return error("NEST counts in the parent chain's blocks here, which cannot be proven.", "Remove backends.nest.");
  }
  const ours = [network.contracts.ValoraMarket, ...resolversOn(network)].flatMap((each) => each?.address ?? []);
  for (const address of ours) {
    const code = await client.getCode({ address });
    if (code && !mentions(code, ARB_BLOCK_NUMBER)) {
      const fix = "Deploy it anew with --replace, on the bases of this version.";
      return error(`${address} stores the parent chain's block numbers, so its questions cannot be read.`, fix);
    }
  }
  return undefined;
}

/** The optimizer writes a selector whole, or less its trailing zero bits and with a shift. */
function mentions(code: Hex, selector: Hex): boolean {
  let bits = BigInt(selector);
  while (bits % 2n === 0n) bits /= 2n;
  return [selector.slice(2), bits.toString(16)].some((form) => code.includes(form));
}

async function checkTime({ client, network }: Context): Promise<Problem> {
  const head = await client.getBlockNumber();
  const blocks = head / BigInt(STRETCHES + 1) < MOST_BLOCKS ? head / BigInt(STRETCHES + 1) : MOST_BLOCKS;
  if (blocks < LEAST_BLOCKS) return undefined;
  const times = await Promise.all(
    Array.from({ length: STRETCHES + 1 }, async (_, i) => {
      const { timestamp } = await client.getBlock({ blockNumber: head - 1n - BigInt(i) * blocks });
      return Number(timestamp);
    }),
  );
  const spans = times.slice(1).map((time, i) => (times[i] ?? time) - time);
  const measured = (spans.sort((a, b) => a - b)[Math.floor(STRETCHES / 2)] ?? 0) / Number(blocks);
  // The sandbox mines a block for each transaction, too.
  if (measured < (isSandbox(network) ? network.blockTime : SHORTEST_BLOCK)) return undefined;
  if (Math.abs(measured / network.blockTime - 1) <= TOLERANCE) return undefined;
  const seconds = Number(measured.toPrecision(2));
  return warning(
    `The last ${BigInt(STRETCHES) * blocks} took about ${seconds} s each.`,
    `Set blockTime to ${seconds}.`,
  );
}
