import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import type { Artifact, ArtifactManager } from "hardhat/types/artifacts";
import { networkFiles, readJson, readRecords } from "../sdk/node/records.js";

const HEADER = "// Written by `npm run compile`. Do not edit.\n";

/** `ChainlinkAdapter` gives `chainlinkAdapterAbi`, `IOracleAdapter` gives `iOracleAdapterAbi`. */
const abiName = ({ contractName }: Artifact): string =>
  `${contractName.charAt(0).toLowerCase()}${contractName.slice(1)}Abi`;

const isFixture = ({ sourceName }: Artifact): boolean => /^(test|examples|bench)\//.test(sourceName);

const abis = (artifacts: Artifact[]): string =>
  artifacts.map((each) => `export const ${abiName(each)} = ${JSON.stringify(each.abi)} as const;\n`).join("");

function deployables(artifacts: Artifact[], abiPrefix: string): string {
  return artifacts
    .filter(({ bytecode }) => bytecode !== "0x")
    .map((each) => {
      const { contractName, sourceName, bytecode, deployedBytecode } = each;
      const abi = abiPrefix + abiName(each);
      const rest = JSON.stringify({ contractName, sourceName, bytecode, deployedBytecode, metadata: "" }).slice(1);
      return `export const ${contractName}: Compiled<typeof ${abi}> = {abi:${abi},${rest};\n`;
    })
    .join("");
}

async function writeIfChanged(path: string, body: string): Promise<void> {
  const before = await readFile(path, "utf8").catch(() => undefined);
  if (before !== HEADER + body) await writeFile(path, HEADER + body);
}

/** Each network's file in a folder, with its records. */
export const bundleNetworks = (folder: string): Record<string, { settings: unknown; records: object }> =>
  Object.fromEntries(
    networkFiles(folder).map(({ name, path }) => [
      name,
      { settings: readJson(path), records: readRecords(`${folder}/${name}`) ?? {} },
    ]),
  );

/** The networks, and the contracts that the deploy scripts import, which are those that the sandbox has. */
async function networks(root: string, shipped: Artifact[]): Promise<string> {
  const scripts = (await readdir(`${root}/deploy`)).filter((file) => file.endsWith(".ts"));
  const texts = await Promise.all(scripts.map((file) => readFile(`${root}/deploy/${file}`, "utf8")));
  const imports = texts.map((text) => /import \{([^}]*)\} from "..\/generated\/artifacts.js"/.exec(text)?.[1] ?? "");
  const imported = new Set(imports.join().split(/\W+/));
  const deployed = shipped.map(({ contractName }) => contractName).filter((name) => imported.has(name));
  return (
    "export const bundled: Readonly<Record<string, { settings: unknown; records: Record<string, unknown> }>> = " +
    `${JSON.stringify(bundleNetworks(`${root}/deployments`))};\n` +
    `export const deployedBySandbox: readonly string[] = ${JSON.stringify(deployed)};\n`
  );
}

/** Writes ABIs, bytecode and networks as TypeScript modules, so that nothing needs Hardhat or a disk at run time. */
export async function generate(manager: ArtifactManager, root: string): Promise<void> {
  const folder = `${root}/generated`;
  const names = [...(await manager.getAllFullyQualifiedNames())].sort();
  const all = await Promise.all(names.map((name) => manager.readArtifact(name) as Promise<Artifact>));
  const withAbi = all.filter(({ abi }) => abi.length > 0);
  const shipped = withAbi.filter((each) => !isFixture(each));
  const fixtures = withAbi.filter(isFixture);
  const compiled = 'import type { Compiled } from "../core/compiled.js";\n';

  await mkdir(folder, { recursive: true });
  await writeIfChanged(`${folder}/abis.ts`, abis(shipped));
  await writeIfChanged(
    `${folder}/artifacts.ts`,
    `${compiled}import * as abis from "./abis.js";\n${deployables(shipped, "abis.")}`,
  );
  await writeIfChanged(`${folder}/networks.ts`, await networks(root, shipped));
  await writeIfChanged(`${folder}/fixtures.ts`, compiled + abis(fixtures) + deployables(fixtures, ""));
}
