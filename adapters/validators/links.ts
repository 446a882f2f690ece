import { isAddressEqual, zeroAddress, zeroHash, type Address, type Hex } from "viem";
import { valoraMarketAbi } from "../../generated/abis.js";
import { composites } from "../composite/index.js";
import type { Network } from "../../core/networks/network.js";
import type { QuestionRef } from "../../core/question.js";
import type { Asked, Call, Context, Resolver } from "../kit/definition.js";
import { readQuestion } from "../kit/questions.js";
import { adapterOn, rulesOn } from "./contracts.js";

const CLAIMS_AT_ONCE = 50;

type Linked = QuestionRef & Pick<Asked, "parent">;

/** A claim with volume. `root` is its question, where that is made of others. */
interface Traded {
  claimId: Hex;
  questionId: Hex;
  volume: bigint;
  root?: QuestionRef;
}

/** Once their time has passed, no claim is added and no volume changes, so one look serves all their questions. */
const tradedIn = new WeakMap<Context, Map<number, Promise<Traded[]>>>();

const compositeAt = ({ contracts }: Network, adapter: Address): Resolver | undefined =>
  composites.find(({ contract }) => isAddressEqual(contracts[contract]?.address ?? zeroAddress, adapter));

/** A question and, if it is a fallback or quorum, its sources at every level. */
export const familyOf = (network: Network, ref: QuestionRef): QuestionRef[] => [
  ref,
  ...(compositeAt(network, ref.adapter)?.children?.(network, ref) ?? []).flatMap((child) => familyOf(network, child)),
];

const isLinked = async ({ client, network }: Context, claimId: Hex): Promise<boolean> =>
  (await client.readContract({ ...adapterOn(network), functionName: "linkOf", args: [claimId] })) !== zeroHash;

async function inBatches<item, result>(
  items: readonly item[],
  read: (item: item) => Promise<result[]>,
): Promise<result[]> {
  const results: result[] = [];
  for (let start = 0; start < items.length; start += CLAIMS_AT_ONCE) {
    results.push(...(await Promise.all(items.slice(start, start + CLAIMS_AT_ONCE).map(read))).flat());
  }
  return results;
}

/** The sources of a fallback or quorum share its time, so this finds claims that reach us through one too. */
async function readTraded(context: Context, time: number): Promise<Traded[]> {
  const { client, network } = context;
  const address = await client.readContract({ ...rulesOn(network), functionName: "market" });
  if (address === zeroAddress) return [];
  const market = { address, abi: valoraMarketAbi } as const;
  const claims = await client.readContract({ ...market, functionName: "claimsEndingAt", args: [time] });
  return inBatches(claims, async (claimId): Promise<Traded[]> => {
    const activity = { ...market, functionName: "activityOf", args: [claimId] } as const;
    const [adapter, questionId, volume] = await client.readContract(activity);
    if (volume === 0n) return [];
    if (!compositeAt(network, adapter)) return [{ claimId, questionId, volume }];
    if (await isLinked(context, claimId)) return [];
    return [{ claimId, questionId, volume, root: await readQuestion(client, [adapter], questionId) }];
  });
}

function tradedAt(context: Context, time: number): Promise<Traded[]> {
  if (context.now <= time) return readTraded(context, time);
  const known = tradedIn.get(context) ?? new Map<number, Promise<Traded[]>>();
  const traded =
    known.get(time) ??
    readTraded(context, time).catch((error: unknown) => {
      known.delete(time);
      throw error;
    });
  tradedIn.set(context, known.set(time, traded));
  return traded;
}

/** The calls that add to a question the volume of each traded claim that rests on it, the largest first. */
export async function dueLinks(context: Context, ref: Linked): Promise<Call[]> {
  const { network } = context;
  const own = ref.parent ?? ref;
  // An early attempt is no market's question, so that nobody is slashed for missing it.
  if (ref.question.time < own.question.time) return [];

  const resting = (await tradedAt(context, own.question.time)).filter(
    ({ questionId, root }) =>
      questionId === own.id || (root && familyOf(network, root).some(({ id }) => id === own.id)),
  );
  const due = await inBatches(resting, async (claim) => ((await isLinked(context, claim.claimId)) ? [] : [claim]));
  return due
    .sort((a, b) => Number(b.volume - a.volume))
    .map(({ claimId, root = own }) => ({
      ...adapterOn(network),
      functionName: "link",
      args: [ref.id, claimId, root.question],
    }));
}
