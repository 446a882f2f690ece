import {
  encodeAbiParameters,
  getAbiItem,
  keccak256,
  parseAbiParameters,
  type ContractFunctionArgs,
  type Hex,
} from "viem";
import { iUmaSkinnyOracleAbi as abi, umaSkinnyAdapterAbi } from "../../generated/abis.js";
import { OracleError } from "../../core/errors.js";
import { logPages } from "../../core/rpc/logs.js";
import type { Context } from "../kit/definition.js";
import type { Case } from "./request-state.js";
import { requestIdentifier, TOO_EARLY, valueOf } from "./terms.js";

export type SkinnyRequest = ContractFunctionArgs<typeof abi, "nonpayable", "settle">[4];

export interface Rebuilt {
  key: Hex;
  timestamp: number;
  request: SkinnyRequest;
}

const [, , TIMESTAMP, , REQUEST] = getAbiItem({ abi, name: "settle" }).inputs;
const KEY = parseAbiParameters("address, bytes32, uint32, bytes");

const hashOf = (request: SkinnyRequest): Hex => keccak256(encodeAbiParameters([REQUEST], [request]));

export const proofOf = ({ timestamp, request }: Omit<Rebuilt, "key">): Hex =>
  encodeAbiParameters([TIMESTAMP, REQUEST], [timestamp, request]);

/** The last state found of each request, to save scanning for it again. It is checked against the chain at each use. */
const remembered = new Map<Hex, SkinnyRequest>();
const MOST_REMEMBERED = 4096;

function remember(key: Hex, request: SkinnyRequest): void {
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, request);
}

/**
 * Rebuilds an attempt's current `Request`, which the oracle stores only as a hash. The proposal is in a block that the
 * adapter names, and a settlement can nearly always be guessed. So only a dispute needs a scan, which ends within the
 * liveness, and a vote on a number that someone settled at the oracle.
 */
export async function rebuildRequest(
  { client, network }: Context,
  question: Case,
  index: number,
  data: Hex,
): Promise<Rebuilt> {
  const { id, adapter, terms, oracle: address } = question;
  const identifier = requestIdentifier(terms);
  const missing = (): OracleError =>
    new OracleError(`The endpoint's logs lack the latest state of attempt ${index + 1} at question ${id}. Try again.`);

  async function* states(fromBlock: bigint, toBlock: bigint): AsyncGenerator<Omit<Rebuilt, "key">> {
    const query = { address, events: abi, args: { requester: adapter }, fromBlock, toBlock, range: network.logRange };
    for await (const { logs } of logPages(client, query)) {
      yield* logs.map(({ args }) => args).filter(({ ancillaryData }) => ancillaryData === data);
    }
  }

  const lookUp = { address: adapter, abi: umaSkinnyAdapterAbi, functionName: "proposedIn" } as const;
  const block = await client.readContract({ ...lookUp, args: [id, BigInt(index)] });
  const first = await states(block, block).next();
  if (first.done) throw missing();
  const { timestamp, request: proposed } = first.value;
  const key = keccak256(encodeAbiParameters(KEY, [adapter, identifier, timestamp, data]));
  const stored = await client.readContract({ address, abi, functionName: "requests", args: [key] });

  const words = terms.numeric ? (["ambiguous"] as const) : (["yes", "no", "ambiguous"] as const);
  const verdicts = [
    proposed.proposedPrice,
    TOO_EARLY,
    ...words.map((word) => valueOf(terms, word, question.firstRelease)),
  ];
  const current = (known: SkinnyRequest): SkinnyRequest | undefined =>
    [known, ...verdicts.map((resolvedPrice) => ({ ...known, settled: true, resolvedPrice }))].find(
      (candidate) => hashOf(candidate) === stored,
    );

  const known = current(remembered.get(key) ?? proposed) ?? current(proposed);
  if (known) return { key, timestamp, request: known };
  for await (const state of states(block, await client.getBlockNumber({ cacheTime: 0 }))) {
    const request = current(state.request);
    if (!request) continue;
    remember(key, request);
    return { key, timestamp, request };
  }
  throw missing();
}
