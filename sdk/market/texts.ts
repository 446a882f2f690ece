import { getAbiItem, type Hex } from "viem";
import { OracleError } from "../../core/errors.js";
import { scanLogs } from "../../core/rpc/logs.js";
import type { Context } from "../../adapters/kit/definition.js";
import { valoraMarketAbi } from "../../generated/abis.js";
import { marketOn, type StoredClaim } from "./contract.js";
import type { ClaimText } from "./types.js";

export const claimProposed = getAbiItem({ abi: valoraMarketAbi, name: "ClaimProposed" });

/** Reads claims' texts from their logs, once each: a claim's id is a hash of its text, so no reorg can change it. */
export class ClaimTexts {
  readonly #known = new Map<Hex, ClaimText>();

  /** Queries only the blocks that hold these claims, several at once where the endpoint's range allows. */
  async load({ client, network }: Context, claims: readonly StoredClaim[]): Promise<void> {
    const blocks = claims.filter(({ id }) => !this.#known.has(id)).map(({ proposedAt }) => proposedAt);
    const query = { address: marketOn(network).address, events: [claimProposed], range: network.logRange };
    for (const span of spansOver(blocks, BigInt(network.logRange))) {
      for (const { args } of await scanLogs(client, { ...query, ...span })) {
        this.#known.set(args.claimId, { ...args.text, sources: [...args.text.sources] });
      }
    }
  }

  of({ id, proposedAt }: StoredClaim): ClaimText {
    const text = this.#known.get(id);
    if (text) return { ...text, sources: [...text.sources] };
    throw new OracleError(
      `The endpoint has no log of claim ${id} in block ${proposedAt}. Use one that keeps old logs.`,
    );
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
