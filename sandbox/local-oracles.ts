import { chainlinkUpstream } from "../adapters/chainlink/local.js";
import { nestUpstream } from "../adapters/nest/local.js";
import { priceHubUpstream } from "../adapters/pricehub/local.js";
import { uma } from "../adapters/uma/local.js";
import type { Upstream } from "../adapters/kit/local-oracle.js";
import { validatorsUpstream } from "../adapters/validators/local.js";

export const upstreams: readonly Upstream[] = [
  uma,
  chainlinkUpstream,
  nestUpstream,
  priceHubUpstream,
  validatorsUpstream,
];
