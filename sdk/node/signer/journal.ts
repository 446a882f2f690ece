import { randomUUID } from "node:crypto";
import { link, mkdir, open, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { keccak256, stringToHex } from "viem";
import { InputError, OracleError } from "../../../core/errors.js";
import type { Subject } from "../../../adapters/signed/observation.js";

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

async function sync(path: string): Promise<void> {
  const handle = await open(path, "r+").catch(() => open(path, "r"));
  await handle.sync().finally(() => handle.close());
}

/** Windows cannot flush a folder. */
const syncFolder = async (path: string): Promise<void> => (process.platform === "win32" ? undefined : sync(path));

/**
 * The values that a signer is committed to, a file for each moment. A file appears whole or not at all and is never
 * replaced, so neither a crash nor a second process on the same folder can lead to a second value.
 */
export class Journal {
  private constructor(private readonly folder: string) {}

  /** `root` must exist, so that a mistyped path or a missing disk cannot pass for an empty journal. */
  static async open(root: string, { chainId, adapter, feed }: Subject): Promise<Journal> {
    const folder = join(root, `${chainId}-${adapter.toLowerCase()}-${keccak256(stringToHex(feed)).slice(2, 18)}`);
    const journal = new Journal(folder);
    try {
      await mkdir(folder).catch((error: unknown) => (codeOf(error) === "EEXIST" ? undefined : Promise.reject(error)));
      await syncFolder(root);
      await journal.#create("feed", feed);
    } catch (error) {
      const cause = codeOf(error) === "ENOENT" ? "does not exist" : `cannot be written (${codeOf(error)})`;
      throw new InputError(`The journal's folder, ${root}, ${cause}. Give the one used before, or make a new one.`);
    }
    return journal;
  }

  /** The value on record, which is safely on disk by then. */
  async read(time: number): Promise<bigint | undefined> {
    const path = join(this.folder, `${time}`);
    const text = await readFile(path, "utf8").catch((error: unknown) =>
      codeOf(error) === "ENOENT" ? undefined : Promise.reject(error),
    );
    if (text === undefined) return undefined;
    if (!/^-?\d+\n$/.test(text)) throw new OracleError(`${path} is damaged. Restore it: its value may be signed.`);
    await syncFolder(this.folder);
    return BigInt(text);
  }

  /** Records `value` unless the moment has one, and gives the one that stands. */
  async commit(time: number, value: bigint): Promise<bigint> {
    await this.#create(`${time}`, `${value}`);
    const standing = await this.read(time);
    if (standing === undefined) throw new OracleError(`The journal lost its record of ${time}.`);
    return standing;
  }

  async #create(name: string, line: string): Promise<void> {
    const draft = join(this.folder, `${randomUUID()}.tmp`);
    try {
      await writeFile(draft, `${line}\n`, { flag: "wx" });
      await sync(draft);
      // Unlike a rename, a link fails if the name is taken.
      await link(draft, join(this.folder, name));
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    } finally {
      await rm(draft, { force: true });
    }
  }
}
