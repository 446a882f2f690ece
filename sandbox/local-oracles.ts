import { localChainlink } from "../adapters/chainlink/local.js";
import { localNest } from "../adapters/nest/local.js";
import { localPriceHub } from "../adapters/pricehub/local.js";
import { uma } from "../adapters/uma/local.js";
import type { LocalOracle } from "../adapters/kit/local-oracle.js";
import { localValidators } from "../adapters/validators/local.js";

export const localOracles: readonly LocalOracle[] = [uma, localChainlink, localNest, localPriceHub, localValidators];
