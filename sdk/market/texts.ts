import { getAbiItem, type Hex } from "viem";
import { isOutage } from "../../core/rpc/failures.js";
import { logsInBlock, scanLogs, type DecodedLog } from "../../core/rpc/logs.js";
import type { Context } from "../../adapters/kit/definition.js";
import { valoraMarketAbi } from "../../generated/abis.js";
import { marketOn, type StoredClaim } from "./contract.js";
import type { ClaimText } from "./types.js";

export const claimProposed = getAbiItem({ abi: valoraMarketAbi, name: "ClaimProposed" });

/** Reads claims' texts from their logs, once each: a claim's id is a hash of its text, so no reorg can change it. */
export class ClaimTexts {
  readonly #known = new Map<Hex, ClaimText>();

  constructor(private readonly warn: (message: string) => void) {}

  /**
   * Queries only the blocks that hold these claims, several at once where the endpoint's range allows. It never
   * throws, since no payment needs a text.
   */
  async load({ client, network }: Context, claims: readonly StoredClaim[]): Promise<void> {
    const unknown = (): StoredClaim[] => claims.filter(({ id }) => !this.#known.has(id));
    const query = { address: marketOn(network).address, events: [claimProposed] };
    const blocks = unknown().map(({ proposedAt }) => proposedAt);
    try {
      for (const span of spansOver(blocks, BigInt(network.logRange))) {
        const pages = { ...span, range: network.logRange, onPruned: () => undefined };
        this.take(
          await scanLogs(client, { ...query, ...pages }).catch((error: unknown) =>
            isOutage(error) ? Promise.reject(error) : [],
          ),
        );
      }
      // The newest claim may be in a block that the node has yet to see.
      const block = blocks.at(-1);
      if (unknown().some(({ proposedAt }) => proposedAt === block) && block !== undefined) {
        this.take(await logsInBlock(client, { ...query, block }, "a claim"));
      }
    } catch {
      // What is missing is named below.
    }
    const missing = unknown();
    if (missing.length === 0) return;
    const last = missing.map(({ proposedAt }) => proposedAt).reduce((a, b) => (a > b ? a : b));
    const which = missing.length === 1 ? `claim ${missing[0]?.id}, in` : `${missing.length} claims, up to`;
    this.warn(`The endpoint gave no log with the text of ${which} block ${last}. Use one that keeps old logs.`);
  }

  /** Keeps the texts in these logs of the market's. */
  take(logs: readonly DecodedLog<[typeof claimProposed]>[]): void {
    for (const { args } of logs) this.#known.set(args.claimId, { ...args.text, sources: [...args.text.sources] });
  }

  of({ id }: StoredClaim): ClaimText {
    const text = this.#known.get(id);
    if (text) return { ...text, sources: [...text.sources] };
    return { title: "", description: "", category: "", sources: [], textMissing: true };
  }
}

function spansOver(blocks: bigint[], range: bigint): { fromBlock: bigint; toBlock: bigint }[] {
  const spans: { fromBlock: bigint; toBlock: bigint }[] = [];
  for (const block of blocks.sort((a, b) => Number(a - b))) {
    const last = spans.at(-1);
    if (last && block - last.fromBlock < range) last.toBlock = block;
    else spans.push({ fromBlock: block, toBlock: block });
  }
  return spans;
}
