import { join, posix } from "node:path";
import { packageRoot } from "../../sdk/node/package-root.js";
import { readJson } from "../../sdk/node/records.js";

export interface Entry {
  /** What users import, such as `valora-oracles/node`. */
  name: string;
  /** The path of its built declarations. */
  file: string;
}

const manifest = readJson(join(packageRoot, "package.json")) as {
  name: string;
  exports: Record<string, { types?: string }>;
};

/** Every entry of the package that has types. */
export const entries: readonly Entry[] = Object.entries(manifest.exports).flatMap(([key, { types }]) =>
  types ? { name: posix.join(manifest.name, key), file: join(packageRoot, types) } : [],
);
