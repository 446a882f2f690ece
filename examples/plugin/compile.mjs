// Writes artifacts.json. It needs `npm install solc`. Hardhat's artifacts would do as well.
import { readFileSync, writeFileSync } from "node:fs";
import solc from "solc";

const names = ["PriceBoard", "PriceBoardAdapter"];
const here = (file) => new URL(file, import.meta.url);
const sources = Object.fromEntries(
  names.map((name) => [`${name}.sol`, { content: readFileSync(here(`${name}.sol`), "utf8") }]),
);
const outputSelection = Object.fromEntries(
  names.map((name) => [`${name}.sol`, { [name]: ["abi", "evm.bytecode.object"] }]),
);
const settings = { evmVersion: "cancun", optimizer: { enabled: true }, outputSelection };
const fromPackage = (path) => ({ contents: readFileSync(new URL(import.meta.resolve(path)), "utf8") });

const input = JSON.stringify({ language: "Solidity", sources, settings });
const { contracts, errors = [] } = JSON.parse(solc.compile(input, { import: fromPackage }));
for (const { formattedMessage } of errors) console.error(formattedMessage);
if (errors.some(({ severity }) => severity === "error")) process.exit(1);

const artifacts = names.map((name) => {
  const { abi, evm } = contracts[`${name}.sol`][name];
  return [name, { abi, bytecode: `0x${evm.bytecode.object}` }];
});
writeFileSync(here("artifacts.json"), `${JSON.stringify(Object.fromEntries(artifacts))}\n`);
