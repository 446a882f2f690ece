// Writes test/release/<version>/ from a built checkout of a release. It uses that checkout's public entries only.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync } from "node:zlib";
import { format } from "prettier";
import type * as mainEntry from "valora-oracles";
import type * as sandboxEntry from "valora-oracles/sandbox";
import type { Abi } from "viem";
import { signaturesOf } from "./release/abis.js";
import { readCommands } from "./release/commands.js";
import { readDeclarations } from "./release/declarations.js";
import { readDeployment } from "./release/deployment.js";
import { questionFiles } from "./release/questions.js";

interface Manifest {
  name: string;
  version: string;
  bin: Record<string, string>;
  exports: Record<string, { types?: string; default?: string }>;
}

const [checkout] = process.argv.slice(2);
if (!checkout) {
  console.error("Give the folder of a built release: npx tsx scripts/freeze-release.ts FOLDER");
  process.exit(2);
}
const root = resolve(checkout);
const { name, version, bin, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Manifest;
const folder = join("test", "release", version);
mkdirSync(folder, { recursive: true });

const load = async <entry>(entry: string): Promise<entry> =>
  (await import(pathToFileURL(join(root, exports[entry]?.default ?? entry)).href)) as entry;

/** What is too long to read in a review is compressed. */
async function write(file: string, content: unknown): Promise<void> {
  const json = JSON.stringify(content);
  const isPacked = file.endsWith(".br");
  writeFileSync(
    join(folder, file),
    isPacked ? brotliCompressSync(json) : await format(json, { parser: "json", printWidth: 120 }),
  );
}

// The other two entries are generated from the ABIs, which are frozen as such.
const written = Object.entries(exports).flatMap(([entry, { types }]) =>
  types && !types.includes("/generated/") ? [[posix.join(name, entry), join(root, types)] as const] : [],
);
const declarations = readDeclarations(root, Object.fromEntries(written));
for (const each of declarations.entries) {
  // `export type *` passes on a constant's type, but not the constant.
  const loaded = await load<object>(each.entry.replace(name, "."));
  each.values = each.values.filter((value) => value in loaded);
}
await write("declarations.json.br", declarations);

const abis = Object.entries(await load<Record<string, Abi>>("./abis"));
await write("abis.json.br", Object.fromEntries(abis.map(([key, abi]) => [key, signaturesOf(abi)])));

const helpOf = async (words: string[]): Promise<string> =>
  execFileSync(process.execPath, [join(root, bin[name] ?? ""), ...words, "--help"], { encoding: "utf8" });
await write("surface.json", {
  entries: Object.keys(exports),
  interfaces: readdirSync(join(root, "contracts", "interfaces")),
  commands: await readCommands(helpOf),
});

copyFileSync(join(root, "deployments", "sandbox.json"), join(folder, "sandbox.json"));
const { createOracleClient, readQuestionFile } = await load<typeof mainEntry>(".");
const sandbox = await (await load<typeof sandboxEntry>("./sandbox")).startSandbox();
try {
  await write("deployment.json.br", await readDeployment(sandbox));

  const { publicClient, network } = sandbox;
  const oracle = createOracleClient({ publicClient, network });
  const questions = [];
  for (const [file, text] of Object.entries(questionFiles(root))) {
    const { id, adapter, question } = await oracle.tryAsk(readQuestionFile(Buffer.from(text), file, network).question);
    questions.push({ file, text, ref: { id, adapter, question } });
  }
  await write("questions.json.br", questions);
} finally {
  await sandbox.stop();
}
