import timelock from "../00-timelock.js";
import token from "../02-token.js";
import umaV2 from "../10-uma-v2.js";
import umaV3 from "../11-uma-v3.js";
import umaSkinny from "../12-uma-skinny.js";
import chainlink from "../20-chainlink.js";
import nest from "../21-nest.js";
import pricehub from "../22-pricehub.js";
import fallback from "../30-fallback.js";
import quorum from "../31-quorum.js";
import registry from "../40-registry.js";
import market from "../41-market.js";
import validators from "../50-validators.js";
import validatorMarket from "../51-validator-market.js";
import governor from "../60-governor.js";
import listings from "../80-listings.js";
import handover from "../90-handover.js";
import type { Script } from "./script.js";

/** The deploy scripts by file name, for running them where there is no folder to list. */
export const scripts: Readonly<Record<string, Script>> = {
  "00-timelock": timelock,
  "02-token": token,
  "10-uma-v2": umaV2,
  "11-uma-v3": umaV3,
  "12-uma-skinny": umaSkinny,
  "20-chainlink": chainlink,
  "21-nest": nest,
  "22-pricehub": pricehub,
  "30-fallback": fallback,
  "31-quorum": quorum,
  "40-registry": registry,
  "41-market": market,
  "50-validators": validators,
  "51-validator-market": validatorMarket,
  "60-governor": governor,
  "80-listings": listings,
  "90-handover": handover,
};
