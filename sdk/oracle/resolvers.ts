import { isAddressEqual, type Address } from "viem";
import { fallback, quorum } from "../../adapters/composite/index.js";
import type { Reverts } from "../../core/errors.js";
import { twins } from "../../adapters/index.js";
import type { Deployment, Network } from "../../core/networks/network.js";
import type { Follower } from "../../adapters/kit/definition.js";

export const followers: readonly Follower[] = [...twins, fallback, quorum];

export const adapterReverts: readonly Reverts[] = followers.map(({ reverts }) => reverts);

/** The adapters that are deployed on a network. */
export const followersOn = (network: Network): (Deployment & { follower: Follower })[] =>
  followers.flatMap((follower) => {
    const deployment = network.contracts[follower.contract];
    return deployment ? [{ follower, ...deployment }] : [];
  });

/** Undefined for an adapter that is not ours, which a stranger's fallback can name. */
export const followerAt = (network: Network, adapter: Address): Follower | undefined =>
  followersOn(network).find(({ address }) => isAddressEqual(address, adapter))?.follower;
