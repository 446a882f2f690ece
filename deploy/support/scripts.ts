import uma from "./lists/uma.js";
import prices from "./lists/prices.js";
import core from "./lists/core.js";
import market from "./lists/market.js";
import governance from "./lists/governance.js";
import validators from "./lists/validators.js";
import release from "./lists/release.js";
import type { Script } from "./script.js";

/** The deploy scripts in order, for running them where there is no folder to list. */
export const scripts: Readonly<Record<string, Script>> = {
  ...uma,
  ...prices,
  ...core,
  ...market,
  ...governance,
  ...validators,
  ...release,
};
