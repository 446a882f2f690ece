import uma from "./lists/uma.js";
import prices from "./lists/prices.js";
import validators from "./lists/validators.js";
import type { Upstream } from "./upstream.js";

export const upstreams: readonly Upstream[] = [...uma, ...prices, ...validators];
