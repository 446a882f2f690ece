import { mkdir, readFile, writeFile } from "node:fs/promises";
import type { Artifact, ArtifactManager } from "hardhat/types/artifacts";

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

/** Writes ABIs and bytecode as TypeScript modules, so that nothing needs Hardhat at run time. */
export async function generate(manager: ArtifactManager, folder: string): Promise<void> {
  const names = [...(await manager.getAllFullyQualifiedNames())].sort();
  const all = await Promise.all(names.map((name) => manager.readArtifact(name) as Promise<Artifact>));
  const withAbi = all.filter(({ abi }) => abi.length > 0);
  const shipped = withAbi.filter((each) => !isFixture(each));
  const fixtures = withAbi.filter(isFixture);
  const compiled = 'import type { Compiled } from "../adapters/compiled.js";\n';

  await mkdir(folder, { recursive: true });
  await writeIfChanged(`${folder}/abis.ts`, abis(shipped));
  await writeIfChanged(
    `${folder}/artifacts.ts`,
    `${compiled}import * as abis from "./abis.js";\n${deployables(shipped, "abis.")}`,
  );
  await writeIfChanged(`${folder}/fixtures.ts`, compiled + abis(fixtures) + deployables(fixtures, ""));
}
