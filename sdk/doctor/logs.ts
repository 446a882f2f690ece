import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { check, warning, type Problem } from "../../adapters/kit/diagnosis.js";
import { MissingLogsError } from "../../core/errors.js";
import type { Deployment } from "../../core/networks/network.js";
import { firstWhere, logsInBlock, rawLogPages } from "../../core/rpc/logs.js";
import { readClaims } from "../market/contract.js";
import { claimProposed } from "../market/texts.js";

const FIX = "Use an endpoint that keeps old logs. On this one, shares still trade and pay.";

/** A node that has pruned its logs may answer with an empty list, so it is asked for logs that are known to exist. */
export async function checkOldLogs(context: Context): Promise<Diagnosis[]> {
  const market = context.network.contracts.ValoraMarket;
  // A record with no contract behind it is reported with the records.
  if (!market || !(await context.client.getCode(market).catch(() => undefined))) return [];
  const find = async (): Promise<Problem> => (await checkClaims(context, market)) ?? checkCreation(context, market);
  return [await check("endpoint", "it keeps the market's oldest logs", find)];
}

async function checkClaims(context: Context, { address }: Deployment): Promise<Problem> {
  const blocks = (await readClaims(context)).map(({ proposedAt }) => proposedAt);
  const isKept = (index: bigint): Promise<boolean> =>
    logsInBlock(
      context.client,
      { address, events: [claimProposed], block: blocks[Number(index)] ?? 0n },
      "a claim",
    ).then(
      () => true,
      (failure: unknown) => (failure instanceof MissingLogsError ? false : Promise.reject(failure)),
    );
  if (blocks.length === 0 || (await isKept(0n))) return undefined;
  const lost = Number(await firstWhere(1n, BigInt(blocks.length), isKept));
  const which = `${lost} of the market's ${blocks.length} claims, up to block ${blocks[lost - 1]}`;
  return warning(`It has no logs of ${which}. Their texts cannot be read, nor their questions settled.`, FIX);
}

/** The market grants a role as it is created. */
async function checkCreation({ client, network }: Context, { address, block }: Deployment): Promise<Problem> {
  const [head, last] = [await client.getBlockNumber(), block + BigInt(network.logRange) - 1n];
  // Block 0 stands for one that is not on record.
  if (block === 0n && last < head) return undefined;
  const span = { fromBlock: block, toBlock: last < head ? last : head, range: network.logRange };
  for await (const { logs } of rawLogPages(client, { address, ...span, onPruned: () => undefined })) {
    if (logs.length > 0) return undefined;
  }
  const cost = "Old questions cannot be read, nor our contracts' first admins checked.";
  return warning(`It has no logs of the market's creation, from block ${block}. ${cost}`, FIX);
}
