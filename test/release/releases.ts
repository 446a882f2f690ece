import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";

/** The versions that `scripts/freeze-release.ts` has frozen here. */
export const RELEASES = readdirSync(new URL(".", import.meta.url)).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

export const frozenPath = (version: string, name: string) =>
  fileURLToPath(new URL(`${version}/${name}`, import.meta.url));

export function readFrozen(version: string, name: string) {
  const bytes = readFileSync(frozenPath(version, name));
  return JSON.parse((name.endsWith(".br") ? brotliDecompressSync(bytes) : bytes).toString());
}
