import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { ContractArtifact } from "../adapters/kit/deployment.js";
import { OracleError } from "../core/errors.js";

const PACKAGE = "@gnosis.pm/conditional-tokens-contracts";

/** Gnosis's own build of Conditional Tokens. */
export function conditionalTokensArtifact(): ContractArtifact {
  try {
    const path = createRequire(import.meta.url).resolve(`${PACKAGE}/build/contracts/ConditionalTokens.json`);
    const { abi, bytecode } = JSON.parse(readFileSync(path, "utf8")) as ContractArtifact;
    return { abi, bytecode };
  } catch (cause) {
    throw new OracleError(
      `The sandbox takes Conditional Tokens from ${PACKAGE}, an optional dependency, and cannot find it. ` +
        `Install it with \`npm install ${PACKAGE}@1.0.3\`.`,
      { cause },
    );
  }
}
