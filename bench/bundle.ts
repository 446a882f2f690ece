import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CLIENT = `
  import { createPublicClient, http } from "viem";
  const publicClient = createPublicClient({ transport: http(location.origin) });`;

/** Whole pages, as users write them. The first uses none of our code, and is there to compare with. */
const PAGES: Readonly<Record<string, string>> = {
  "bundle/viem": `${CLIENT} console.log(await publicClient.getBlock());`,
  "bundle/status": `${CLIENT}
    import { createOracleClient, resolveNetwork } from "valora-oracles";
    const network = resolveNetwork("polygon");
    console.log(await createOracleClient({ publicClient, network }).status(location.hash.slice(1)));`,
  "bundle/quotable": `import { quotable } from "valora-oracles"; console.log(quotable(document.title));`,
};

export interface Bundle {
  name: string;
  bytes: number;
}

/** What a browser downloads for each page: one file, minified and gzipped. */
export async function measureBundles(): Promise<Bundle[]> {
  const bundles: Bundle[] = [];
  for (const [name, contents] of Object.entries(PAGES)) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: ROOT },
      tsconfig: `${ROOT}/tsconfig.json`,
      platform: "browser",
      format: "esm",
      bundle: true,
      minify: true,
      write: false,
    });
    bundles.push({ name, bytes: outputFiles.reduce((sum, file) => sum + gzipSync(file.contents).length, 0) });
  }
  return bundles;
}
