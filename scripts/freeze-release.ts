// Writes test/release/<version>/ from a built checkout of a release. It uses that checkout's public entries only.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync } from "node:zlib";
import type * as sandboxEntry from "valora-oracles/sandbox";
import { readDeployment } from "./release/deployment.js";

const [checkout] = process.argv.slice(2);
if (!checkout) {
  console.error("Give the folder of a built release: npx tsx scripts/freeze-release.ts FOLDER");
  process.exit(2);
}
const root = resolve(checkout);
const { version, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as {
  version: string;
  exports: Record<string, { default: string }>;
};
const folder = join("test", "release", version);
mkdirSync(folder, { recursive: true });

const entry = pathToFileURL(join(root, exports["./sandbox"]?.default ?? "")).href;
const sandbox = await ((await import(entry)) as typeof sandboxEntry).startSandbox();
try {
  writeFileSync(join(folder, "deployment.json.br"), brotliCompressSync(JSON.stringify(await readDeployment(sandbox))));
} finally {
  await sandbox.stop();
}
copyFileSync(join(root, "deployments", "sandbox.json"), join(folder, "sandbox.json"));
