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

interface Link {
  volume: bigint;
  call: Call;
}

const compositeAt = ({ contracts }: Network, adapter: Address): Resolver | undefined =>
  composites.find(({ contract }) => isAddressEqual(contracts[contract]?.address ?? zeroAddress, adapter));

/** A question and, if it is a fallback or quorum, its sources at every level. */
export const familyOf = (network: Network, ref: QuestionRef): QuestionRef[] => [
  ref,
  ...(compositeAt(network, ref.adapter)?.children?.(network, ref) ?? []).flatMap((child) => familyOf(network, child)),
];

async function linkFor(context: Context, market: Address, { id, ...asked }: Linked, claimId: Hex): Promise<Link[]> {
  const { client, network } = context;
  const ref = asked.parent ?? { id, adapter: asked.adapter, question: asked.question };
  const args = [claimId] as const;
  const activity = { address: market, abi: valoraMarketAbi, functionName: "activityOf", args } as const;
  const [adapter, questionId, volume] = await client.readContract(activity);
  const direct = questionId === ref.id;
  if (volume === 0n || !(direct || compositeAt(network, adapter))) return [];
  if ((await client.readContract({ ...adapterOn(network), functionName: "linkOf", args })) !== zeroHash) return [];

  const root = direct ? ref : await readQuestion(client, [adapter], questionId);
  if (!root || !familyOf(network, root).some((each) => each.id === ref.id)) return [];
  return [{ volume, call: { ...adapterOn(network), functionName: "link", args: [id, claimId, root.question] } }];
}

/** The calls that add to a question the volume of each traded claim that rests on it, the largest first. */
export async function dueLinks(context: Context, ref: Linked): Promise<Call[]> {
  const { client, network } = context;
  const { time } = (ref.parent ?? ref).question;
  // An early attempt is no market's question, so that nobody is slashed for missing it.
  if (ref.question.time < time) return [];
  const market = await client.readContract({ ...rulesOn(network), functionName: "market" });
  if (market === zeroAddress) return [];

  // The sources of a fallback or quorum share its time, so this finds claims that reach us through one too.
  const ending = { abi: valoraMarketAbi, functionName: "claimsEndingAt", args: [time] } as const;
  const claims = await client.readContract({ address: market, ...ending });
  const links: Link[] = [];
  for (let start = 0; start < claims.length; start += CLAIMS_AT_ONCE) {
    const batch = claims.slice(start, start + CLAIMS_AT_ONCE);
    links.push(...(await Promise.all(batch.map((claimId) => linkFor(context, market, ref, claimId)))).flat());
  }
  return links.sort((a, b) => Number(b.volume - a.volume)).map(({ call }) => call);
}
