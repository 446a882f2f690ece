import { readFileSync } from "node:fs";
import type { Artifact } from "hardhat/types/artifacts";
import type { Abi } from "viem";
import { packAbi } from "./pack.js";
import { PUBLIC_CONTRACTS } from "./public.js";

/** `ChainlinkAdapter` gives `chainlinkAdapterAbi`, `IOracleAdapter` gives `iOracleAdapterAbi`. */
export const abiName = ({ contractName }: Pick<Artifact, "contractName">): string =>
  `${contractName.charAt(0).toLowerCase()}${contractName.slice(1)}Abi`;

const constant = (name: string, abi: unknown, comment: string): string =>
  `/** ${comment} */\nexport const ${name} = ${JSON.stringify(abi)} as const;\n`;

/** The type that `as const` gives to a JSON value. */
function literalType(value: unknown): string {
  if (Array.isArray(value)) return `readonly [${value.map(literalType).join()}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, each]) => `readonly ${key}:${literalType(each)}`);
  return `{${fields.join(";")}}`;
}

/**
 * A module with each contract's ABI, and its errors alone. The values are packed, which keeps a browser's bundle small. The types are written
 * out, each item's once, so that TypeScript has no signatures to parse.
 */
export function abis(artifacts: Artifact[]): string {
  const types = new Map<string, string>();
  const nameOf = (item: unknown): string => {
    const text = literalType(item);
    if (!types.has(text)) types.set(text, `Item${types.size}`);
    return types.get(text) as string;
  };
  const declare = (name: string, abi: Abi, comment: string): string => {
    const packed = packAbi(abi);
    const value = packed ? `/* @__PURE__ */ unpackAbi(${JSON.stringify(packed)})` : JSON.stringify(abi);
    return `/** ${comment} */\nexport const ${name} = ${value} as readonly [${abi.map(nameOf).join()}];\n`;
  };
  const constants = artifacts.flatMap(({ contractName, abi }: { contractName: string; abi: Abi }) => {
    const name = abiName({ contractName });
    const whole = declare(name, abi, `The ABI of \`${contractName}\`.`);
    const errors = abi.filter(({ type }) => type === "error");
    if (errors.length === 0) return whole;
    const comment = `The errors of \`${contractName}\`, for code that needs no more of its ABI.`;
    return [whole, declare(name.replace(/Abi$/, "Errors"), errors, comment)];
  });
  return [
    'import { unpackAbi } from "../core/packed-abi.js";\n',
    ...[...types].map(([text, name]) => `type ${name} = ${text};\n`),
    ...constants,
  ].join("");
}

/**
 * The module `valora-oracles/abis`. The internal ABIs that release 0.1.0 exported are copies from it, so the contracts
 * behind them are free to change or go.
 */
export function publicAbis(artifacts: Artifact[]): string {
  const missing = PUBLIC_CONTRACTS.filter((name) => !artifacts.some(({ contractName }) => contractName === name));
  if (missing.length > 0) throw new Error(`scripts/abis/public.ts lists ${missing.join(", ")}, which was not built.`);
  const names = PUBLIC_CONTRACTS.map((contractName) => abiName({ contractName }));
  const deprecated = JSON.parse(readFileSync(new URL("deprecated.json", import.meta.url), "utf8")) as object;
  const notice =
    "@deprecated An internal part of release 0.1.0. Use the ABI of the deployed contract or its interface.";
  return (
    `export { ${names.join(", ")} } from "./abis.js";\n` +
    Object.entries(deprecated)
      .map(([name, abi]) => constant(name, abi, notice))
      .join("")
  );
}
