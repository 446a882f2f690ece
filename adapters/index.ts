import uma from "./lists/uma.js";
import prices from "./lists/prices.js";
import validators from "./lists/validators.js";
import type { Twin } from "./twin.js";

/** Every backend. Nothing else in the package lists them. */
export const twins = [...uma, ...prices, ...validators] as const satisfies readonly Twin[];
