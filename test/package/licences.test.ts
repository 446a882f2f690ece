import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { expect } from "chai";
import { artifacts as manager } from "hardhat";
import * as shipped from "../../generated/artifacts.js";

const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const manifest = json("package.json");
const filesUnder = (folder, ending) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file}`);
const licenceOf = (source) => /SPDX-License-Identifier: (.*)/.exec(source)?.[1].trim();

describe("the package", () => {
  it("ships only MIT Solidity, as source and as bytecode", async () => {
    const sources = filesUnder("contracts", ".sol").map((path) => [path, readFileSync(path, "utf8")]);
    const names = Object.values(shipped).map(({ sourceName, contractName }) => `${sourceName}:${contractName}`);
    for (const id of new Set(await Promise.all(names.map((name) => manager.getBuildInfoId(name))))) {
      const { input } = json(await manager.getBuildInfoPath(id));
      sources.push(...Object.entries(input.sources).map(([path, { content }]) => [path, content]));
    }
    expect(sources.some(([path]) => path.includes("EACAggregatorProxy"))).to.equal(true);
    expect(sources.filter(([, content]) => licenceOf(content) !== "MIT").map(([path]) => path)).to.deep.equal([]);
  });

  it("bundles no dependency, and requires none with a restrictive licence", () => {
    expect(manifest).not.to.have.any.keys("bundleDependencies", "bundledDependencies");
    const required = Object.entries(json("package-lock.json").packages).filter(
      ([, { dev, optional, devOptional }]) => !dev && !optional && !devOptional,
    );
    expect(required.map(([path]) => path)).to.include("node_modules/viem");
    const permissive = /^(MIT|ISC|Apache-2\.0|BSD-[23]-Clause)$/;
    expect(required.filter(([, { license }]) => !permissive.test(license)).map(([path]) => path)).to.deep.equal([]);
  });

  it("declares every package that it imports, and keeps the optional ones out of the SDK", () => {
    const importsUnder = (...folders) =>
      folders
        .flatMap((folder) => filesUnder(folder, ".ts"))
        // The tasks of this repository's own Hardhat are left out of the build.
        .filter((path) => !path.startsWith("deploy/hardhat/"))
        .flatMap((path) =>
          [
            ...readFileSync(path, "utf8").matchAll(
              /(?:^(?:import|export|\}).* from |\bimport\()"(@[^/"]+\/[^/"]+|[^./"][^/"]*)/gm,
            ),
          ].map(([, name]) => ({ path, name })),
        )
        .filter(({ name }) => !isBuiltin(name));
    const { dependencies, optionalDependencies, peerDependencies } = manifest;
    const inSdk = importsUnder("core", "adapters", "sdk");
    expect(inSdk.map(({ name }) => name)).to.include("viem");
    const allowed = ({ path, name }) =>
      name in dependencies || (path.startsWith("sdk/react/") && name in peerDependencies);
    expect(inSdk.filter((each) => !allowed(each))).to.deep.equal([]);
    const declared = ({ name }) => name in dependencies || name in optionalDependencies;
    expect(importsUnder("sandbox", "deploy", "cli").filter((each) => !declared(each))).to.deep.equal([]);
  });

  it("locks versions, and no registry", () =>
    expect(readFileSync("package-lock.json", "utf8")).not.to.include('"resolved"'));
});
