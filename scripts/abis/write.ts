import { readFileSync } from "node:fs";
import type { Artifact } from "hardhat/types/artifacts";
import { PUBLIC_CONTRACTS } from "./public.js";

/** `ChainlinkAdapter` gives `chainlinkAdapterAbi`, `IOracleAdapter` gives `iOracleAdapterAbi`. */
export const abiName = ({ contractName }: Pick<Artifact, "contractName">): string =>
  `${contractName.charAt(0).toLowerCase()}${contractName.slice(1)}Abi`;

const constant = (name: string, abi: unknown, comment: string): string =>
  `/** ${comment} */\nexport const ${name} = ${JSON.stringify(abi)} as const;\n`;

/** A module with each contract's ABI. An item that several have is written once, which keeps a browser's bundle small. */
export function abis(artifacts: Artifact[]): string {
  const items = new Map<string, string>();
  const nameOf = (item: unknown): string => {
    const text = JSON.stringify(item);
    if (!items.has(text)) items.set(text, `item${items.size}`);
    return items.get(text) as string;
  };
  const lists = artifacts.map(
    (each) =>
      `/** The ABI of \`${each.contractName}\`. */\nexport const ${abiName(each)} = [${each.abi.map(nameOf).join()}] as const;\n`,
  );
  return [...[...items].map(([text, name]) => `const ${name} = ${text} as const;\n`), ...lists].join("");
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
