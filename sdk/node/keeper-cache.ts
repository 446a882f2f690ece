import { randomUUID } from "node:crypto";
import { mkdir, open, readFile, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { KeeperCache } from "../keeper/index.js";

const DRAFT = /^\.[\da-f-]{36}\.tmp$/;
/** A younger draft may be another keeper's, about to be renamed. */
const ABANDONED_MS = 3_600_000;

/** A keeper's cache in one file. It is replaced whole or not at all, however the process ends. */
export function fileCache(path: string): KeeperCache {
  return {
    async load() {
      await sweep(path).catch(() => undefined);
      try {
        return await readFile(path, "utf8");
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
        throw error;
      }
    },
    async save(text) {
      await mkdir(dirname(path), { recursive: true });
      const draft = `${path}.${randomUUID()}.tmp`;
      try {
        const file = await open(draft, "wx");
        try {
          // Given a string, `writeFile` would first copy all of it.
          await writeFile(file, piecesOf(text));
          await file.sync();
        } finally {
          await file.close();
        }
        await rename(draft, path);
      } catch (error) {
        await rm(draft, { force: true });
        throw error;
      }
    },
  };
}

function* piecesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    yield text.slice(start, end);
    start = end;
  }
}

/** Removes the drafts of keepers that were killed as they wrote. */
async function sweep(path: string): Promise<void> {
  const [folder, name] = [dirname(path), basename(path)];
  for (const other of await readdir(folder)) {
    if (!other.startsWith(name) || !DRAFT.test(other.slice(name.length))) continue;
    if (Date.now() - (await stat(join(folder, other))).mtimeMs > ABANDONED_MS) await rm(join(folder, other));
  }
}
