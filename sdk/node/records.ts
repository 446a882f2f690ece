import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function readText(path: string): string {
  if (!existsSync(path) || !statSync(path).isFile()) throw new InputError(`There is no file ${path}.`);
  return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
}

/** Whether JSON goes wrong within this much of it, and does not merely stop short. */
function breaksWithin(start: string): boolean {
  try {
    JSON.parse(start);
    return false;
  } catch (error) {
    const { message } = error as Error;
    return !/end of JSON/.test(message) && Number(/position (\d+)/.exec(message)?.[1] ?? 0) < start.length;
  }
}

/** Node's message gives no line, and often no position either. */
function brokenLineOf(text: string): number {
  const lines = text.split("\n");
  let [low, high] = [1, lines.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (breaksWithin(`${lines.slice(0, middle).join("\n")}\n`)) high = middle;
    else low = middle + 1;
  }
  return high;
}

export function readJson(path: string): unknown {
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const fix = "Check the commas, double quotes and brackets here and on the line before. JSON takes no comments.";
    throw new InputError(`${path}:${brokenLineOf(text)}: It cannot be read as JSON. ${fix}`, { cause });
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
