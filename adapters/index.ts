import { chainlink } from "./chainlink/index.js";
import { nest } from "./nest/index.js";
import { pricehub } from "./pricehub/index.js";
import { pyth } from "./pyth/index.js";
import { signed } from "./signed/index.js";
import type { Definition } from "./kit/definition.js";
import { pluginsOf } from "./kit/plugin.js";
import { defineStaking } from "./staking/index.js";
import { umaSkinny, umaV2, umaV3 } from "./uma/index.js";
import { validators } from "./validators/index.js";

export const staking = defineStaking((network): Definition[] => [...builtInBackends, ...pluginsOf(network)]);

/** Every backend. The SDK and the commands know them only through this list. */
export const builtInBackends = [
  umaV2,
  umaV3,
  umaSkinny,
  chainlink,
  nest,
  pricehub,
  pyth,
  signed,
  validators,
  staking,
] as const satisfies readonly Definition[];
