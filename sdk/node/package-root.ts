import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder of this package's package.json, whether it runs from its sources or from `dist/`. */
export const packageRoot: string = dirname(createRequire(import.meta.url).resolve("valora-oracles/package.json"));
