import { createReadStream } from "node:fs";
import { InputError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import type { BackendOptions } from "../backends.js";
import { MAX_FILE_BYTES } from "../files/encoding.js";
import { readQuestionFile, type QuestionFile } from "../files/question.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** A file's bytes, up to just past the limit, so that a huge or endless one is refused without being read. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of createReadStream(path, { end: MAX_FILE_BYTES })) chunks.push(chunk as Buffer);
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new InputError(`${path} cannot be read: ${CAUSES[code] ?? message}.`, { cause });
  }
  return Buffer.concat(chunks);
}

/**
 * `readQuestionFile`, from a path.
 *
 * @example
 * const { question } = await loadQuestionFile("question.yaml", network);
 * await oracle.ask(question);
 */
export const loadQuestionFile = async (
  path: string,
  network: NetworkSettings,
  options?: BackendOptions,
): Promise<QuestionFile> => readQuestionFile(await readBytes(path), path, network, options);
