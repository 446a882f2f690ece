import { chainlinkUpstream } from "../chainlink.js";
import { nestUpstream } from "../nest.js";
import { priceHubUpstream } from "../pricehub.js";

export default [chainlinkUpstream, nestUpstream, priceHubUpstream] as const;
