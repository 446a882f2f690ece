import { chainlinkUpstream } from "./chainlink.js";
import { nestUpstream } from "./nest.js";
import { priceHubUpstream } from "./pricehub.js";
import { uma } from "./uma.js";
import type { Upstream } from "./upstream.js";
import { validatorsUpstream } from "./validators.js";

export const upstreams: readonly Upstream[] = [
  uma,
  chainlinkUpstream,
  nestUpstream,
  priceHubUpstream,
  validatorsUpstream,
];
