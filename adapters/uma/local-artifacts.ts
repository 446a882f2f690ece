import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Abi, Hex } from "viem";
import { OracleError } from "../../core/errors.js";

export interface UmaArtifact {
  abi: Abi;
  bytecode: Hex;
}

const PACKAGE = "@uma/contracts-node";

/** The folders of the contracts that the sandbox installs, under UMA's `contracts/`. */
const FOLDERS = {
  AddressWhitelist: "common/implementation",
  Finder: "data-verification-mechanism/implementation",
  IdentifierWhitelist: "data-verification-mechanism/implementation",
  Store: "data-verification-mechanism/implementation",
  MockOracleAncillary: "data-verification-mechanism/test",
  OptimisticOracleV2: "optimistic-oracle-v2/implementation",
  SkinnyOptimisticOracle: "optimistic-oracle-v2/previous-versions",
  OptimisticOracleV3: "optimistic-oracle-v3/implementation",
} as const;

export type UmaContract = keyof typeof FOLDERS;

/** Reads one of UMA's compiled contracts. The package's own entry would load hundreds of them, and ethers. */
export function readUmaArtifact(folder: string, name: string): UmaArtifact {
  try {
    const root = dirname(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`));
    const path = join(root, "dist/packages/core/artifacts/contracts", folder, `${name}.sol`, `${name}.json`);
    const { abi, bytecode } = JSON.parse(readFileSync(path, "utf8")) as UmaArtifact;
    return { abi, bytecode };
  } catch (cause) {
    throw new OracleError(
      `The sandbox takes UMA's ${name} from ${PACKAGE}, an optional dependency, and cannot find it. ` +
        `Install it with \`npm install ${PACKAGE}@0.4.28\`.`,
      { cause },
    );
  }
}

export const umaArtifact = (name: UmaContract): UmaArtifact => readUmaArtifact(FOLDERS[name], name);
