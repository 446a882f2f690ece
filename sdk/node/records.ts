import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function readJson(path: string): unknown {
  if (!existsSync(path) || !statSync(path).isFile()) throw new InputError(`There is no file ${path}.`);
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new InputError(`${path} cannot be read as JSON: ${(cause as Error).message}`, { cause });
  }
}

/** The JSON files in a folder, less hidden ones, each named without its extension. */
export const networkFiles = (folder: string): { name: string; path: string }[] =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".json") && !file.startsWith("."))
    .sort()
    .map((file) => ({ name: file.slice(0, -".json".length), path: join(folder, file) }));

/** The address and receipt of each hardhat-deploy record in one network's folder. Undefined if there is no folder. */
export function readRecords(folder: string): Record<string, unknown> | undefined {
  if (!isFolder(folder)) return undefined;
  const records = networkFiles(folder).map(({ name, path }) => {
    const { address, receipt } = (readJson(path) ?? {}) as { address?: unknown; receipt?: unknown };
    return [name, { address, receipt }] as const;
  });
  return Object.fromEntries(records);
}

/** The chain that hardhat-deploy wrote a folder's records on. Its first version kept only `.chainId`. */
export function chainOfRecords(folder: string): { chainId: number; genesisHash?: string } | undefined {
  if (existsSync(join(folder, ".chain"))) {
    const { chainId, genesisHash } = (readJson(join(folder, ".chain")) ?? {}) as {
      chainId?: string;
      genesisHash?: string;
    };
    return { chainId: Number(chainId), genesisHash };
  }
  return existsSync(join(folder, ".chainId")) ? { chainId: Number(readJson(join(folder, ".chainId"))) } : undefined;
}
