import {
  encodeAbiParameters,
  keccak256,
  numberToHex,
  parseAbiParameters,
  toRlp,
  zeroAddress,
  type Address,
  type Hex,
  type PublicClient,
} from "viem";
import { OracleError } from "../../core/errors.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { searchBack } from "../kit/prices/search.js";

/** For how many blocks a contract can check a header: with EIP-2935, and without. */
export const HISTORY_BLOCKS = 8191n;
const BLOCKHASH_BLOCKS = 256n;
const HISTORY_CONTRACT: Address = "0x0000F90827F1C53a10cb7A02335B175320002935";

/** A header's fields in order, by their names in `eth_getBlockByNumber`. Each upgrade has added to the end. */
const FIELDS = [
  ...["parentHash", "sha3Uncles", "miner", "stateRoot", "transactionsRoot", "receiptsRoot", "logsBloom"],
  ...["difficulty", "number", "gasLimit", "gasUsed", "timestamp", "extraData", "mixHash", "nonce"],
  ...["baseFeePerGas", "withdrawalsRoot", "blobGasUsed", "excessBlobGas", "parentBeaconBlockRoot", "requestsHash"],
  ...["blockAccessListHash", "slotNumber"],
];
const FIRST_FIELDS = 15;
const QUANTITIES = new Set([
  ...["difficulty", "number", "gasLimit", "gasUsed", "timestamp"],
  ...["baseFeePerGas", "blobGasUsed", "excessBlobGas", "slotNumber"],
]);

type RpcBlock = Record<string, unknown> & { number: Hex; hash: Hex; timestamp: Hex };

function fieldOf(block: RpcBlock, name: string): Hex | undefined {
  const value = block[name];
  if (typeof value !== "string") return undefined;
  if (name === "nonce") return numberToHex(BigInt(value), { size: 8 });
  if (!QUANTITIES.has(name)) return value as Hex;
  const digits = BigInt(value) === 0n ? "" : BigInt(value).toString(16);
  return `0x${digits.length % 2 ? "0" : ""}${digits}`;
}

/**
 * The RLP that hashes to the block's hash. Endpoints add fields that a chain's header lacks, and on Polygon some give
 * the signer as `miner` where the header has zero, so each of those readings is tried.
 */
export function encodeHeader(block: RpcBlock): Hex {
  for (const variant of [block, { ...block, miner: zeroAddress }]) {
    const fields = FIELDS.flatMap((name) => fieldOf(variant, name) ?? []);
    for (let count = fields.length; count >= FIRST_FIELDS; count--) {
      const header = toRlp(fields.slice(0, count));
      if (keccak256(header) === block.hash) return header;
    }
  }
  throw new OracleError(
    `The endpoint's fields for block ${BigInt(block.number)} do not hash to ${block.hash}, so no proof was sent. ` +
      "Try another endpoint, or a newer release if the chain has changed its header.",
  );
}

async function fetchBlock(client: PublicClient, number: bigint | "latest"): Promise<RpcBlock> {
  const tag = number === "latest" ? number : numberToHex(number);
  const block = await client.request({ method: "eth_getBlockByNumber", params: [tag, false] });
  if (!block) throw new OracleError(`The endpoint does not have block ${number}. It may be lagging behind.`);
  return block as RpcBlock;
}

/** Proves the last block at or before `time`, which must have passed. Undefined if it is too late for that. */
export async function proveHeight(client: PublicClient, time: number): Promise<Hex | undefined> {
  const latest = await fetchBlock(client, "latest");
  if (BigInt(latest.timestamp) <= time) throw new OracleError("The endpoint has no block after the question's time.");
  const head = BigInt(latest.number);
  const seen = new Map([[head, latest]]);
  const blockAt = async (number: bigint): Promise<RpcBlock> => {
    const block = seen.get(number) ?? (await fetchBlock(client, number));
    seen.set(number, block);
    return block;
  };

  // The transaction will be in the next block at the earliest.
  const tooOld = head > HISTORY_BLOCKS ? head - HISTORY_BLOCKS : -1n;
  const height = await searchBack(tooOld, head, async (number) => BigInt((await blockAt(number)).timestamp) <= time);
  if (height === tooOld) return undefined;
  const [earlier, later] = [await blockAt(height), await blockAt(height + 1n)];
  if (head - height >= BLOCKHASH_BLOCKS) {
    const kept = await unlessRefused(client.call({ to: HISTORY_CONTRACT, data: numberToHex(height, { size: 32 }) }));
    if (!kept?.data || BigInt(kept.data) === 0n) return undefined;
  }
  return encodeAbiParameters(parseAbiParameters("bytes, bytes"), [encodeHeader(earlier), encodeHeader(later)]);
}

/** Whether this endpoint's latest header can be rebuilt, and for how many blocks the chain can check one. */
export async function inspectHeaders(client: PublicClient): Promise<{ rebuilds: boolean; window: bigint }> {
  const [latest, history] = await Promise.all([
    fetchBlock(client, "latest"),
    client.getCode({ address: HISTORY_CONTRACT }),
  ]);
  const window = history ? HISTORY_BLOCKS : BLOCKHASH_BLOCKS;
  try {
    return { rebuilds: Boolean(encodeHeader(latest)), window };
  } catch {
    return { rebuilds: false, window };
  }
}
