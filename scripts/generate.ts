import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import type { Artifact, ArtifactManager } from "hardhat/types/artifacts";
import { abiName, abis, publicAbis } from "./abis/write.js";
import { networkFiles, readJson, readRecords } from "../sdk/node/records.js";

const HEADER = "// Written by `npm run compile`. Do not edit.\n";

const isFixture = ({ sourceName }: Artifact): boolean => /^(test|examples|bench)\//.test(sourceName);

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

async function writeIfChanged(path: string, body: string, header = HEADER): Promise<void> {
  const before = await readFile(path, "utf8").catch(() => undefined);
  if (before !== header + body) await writeFile(path, header + body);
}

/** Each `adapters/<backend>/<name>` that exists, from the root. */
const inBackends = async (root: string, name: string): Promise<string[]> =>
  (await readdir(`${root}/adapters`))
    .sort()
    .map((folder) => `adapters/${folder}/${name}`)
    .filter((path) => existsSync(`${root}/${path}`));

/** Gathers the default export of a file in each backend's folder. No definition imports these, so no browser gets them. */
async function gathered(root: string, file: string, list: string, type: string, kitFile: string): Promise<string> {
  const paths = await inBackends(root, `${file}.ts`);
  return [
    `import type { ${type} } from "../adapters/kit/${kitFile}.js";`,
    ...paths.map((path, i) => `import part${i} from "../${path.replace(/ts$/, "js")}";`),
    `export const ${list}: readonly ${type}[] = [${paths.map((_, i) => `part${i}`).join(", ")}].flat();\n`,
  ].join("\n");
}

/** Copies each backend's `demo/<name>.<kind>.yaml` to `examples/<kind>s/<name>.yaml`, which the package ships. */
async function copyDemo(root: string, kind: "claim" | "scenario"): Promise<void> {
  const [target, ending] = [`${root}/examples/${kind}s`, `.${kind}.yaml`];
  await mkdir(target, { recursive: true });
  const stale = new Set(await readdir(target));
  for (const folder of await inBackends(root, "demo")) {
    for (const file of (await readdir(`${root}/${folder}`)).filter((each) => each.endsWith(ending))) {
      const name = file.replace(ending, ".yaml");
      await writeIfChanged(`${target}/${name}`, await readFile(`${root}/${folder}/${file}`, "utf8"), "");
      stale.delete(name);
    }
  }
  for (const name of stale) await rm(`${target}/${name}`);
}

/** Each network's file in a folder, with its records. */
export const bundleNetworks = (folder: string): Record<string, { settings: unknown; records: object }> =>
  Object.fromEntries(
    networkFiles(folder).map(({ name, path }) => [
      name,
      { settings: readJson(path), records: readRecords(`${folder}/${name}`) ?? {} },
    ]),
  );

/** The contracts that are on record under another name than their own. */
const RECORD_NAMES: Readonly<Record<string, string>> = {
  ValoraTimelock: "TimelockController",
  ValoraCompoundGovernor: "ValoraGovernor",
};

/** The networks, and the contracts that the deploy scripts import, which are those that the sandbox has. */
async function networks(root: string, shipped: Artifact[]): Promise<string> {
  const own = (await readdir(`${root}/deploy`)).filter((file) => file.endsWith(".ts")).map((file) => `deploy/${file}`);
  const scripts = [...own, ...(await inBackends(root, "deploy.ts"))];
  const texts = await Promise.all(scripts.map((path) => readFile(`${root}/${path}`, "utf8")));
  const imports = texts.map((text) => /import \{([^}]*)\} from "[./]+generated\/artifacts.js"/.exec(text)?.[1] ?? "");
  const imported = new Set(imports.join().split(/\W+/));
  const contracts = shipped.map(({ contractName }) => contractName).filter((name) => imported.has(name));
  const deployed = [...new Set(contracts.map((name) => RECORD_NAMES[name] ?? name))];
  return (
    "export const bundled: Readonly<Record<string, { settings: unknown; records: Record<string, unknown> }>> = " +
    `${JSON.stringify(bundleNetworks(`${root}/deployments`))};\n` +
    `export const deployedBySandbox: readonly string[] = ${JSON.stringify(deployed)};\n`
  );
}

/**
 * Writes ABIs, bytecode, networks and the lists of the backends' parts as TypeScript modules, so that nothing needs
 * Hardhat or a disk at run time.
 */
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
  await writeIfChanged(`${folder}/public-abis.ts`, publicAbis(shipped));
  await writeIfChanged(
    `${folder}/artifacts.ts`,
    `${compiled}import * as abis from "./abis.js";\n${deployables(shipped, "abis.")}`,
  );
  await writeIfChanged(`${folder}/networks.ts`, await networks(root, shipped));
  await writeIfChanged(`${folder}/fixtures.ts`, compiled + abis(fixtures) + deployables(fixtures, ""));
  await writeIfChanged(
    `${folder}/deploy-scripts.ts`,
    await gathered(root, "deploy", "deployScripts", "DeployScript", "deployment"),
  );
  await writeIfChanged(
    `${folder}/local-oracles.ts`,
    await gathered(root, "local", "localOracles", "LocalOracle", "local-oracle"),
  );
  await writeIfChanged(
    `${folder}/backend-checks.ts`,
    await gathered(root, "diagnose", "backendChecks", "BackendChecks", "definition"),
  );
  await copyDemo(root, "claim");
  await copyDemo(root, "scenario");
}
