import type { Address } from "viem";
import { tokensOn } from "../adapters/names.js";
import type { Token } from "../adapters/network.js";
import type { Context } from "../adapters/twin.js";
import { iOptimisticAdapterAbi } from "../generated/abis.js";
import { followersOn } from "./followers.js";

export interface Owed {
  backend: string;
  adapter: Address;
  token: Token;
  amount: bigint;
}

/** The rewards, refunds and bonds that wait for an account, in VLR and each token of the network's file. */
export async function readOwed({ client, network }: Context, account: Address): Promise<Owed[]> {
  const tokens = tokensOn(network);
  const reads = followersOn(network)
    .filter(({ follower }) => follower.dispute)
    .flatMap(({ follower: { backend }, address }) =>
      tokens.map(async (token) => {
        const owed = { abi: iOptimisticAdapterAbi, functionName: "owed", args: [account, token.address] } as const;
        return { backend, adapter: address, token, amount: await client.readContract({ address, ...owed }) };
      }),
    );
  return (await Promise.all(reads)).filter(({ amount }) => amount > 0n);
}
