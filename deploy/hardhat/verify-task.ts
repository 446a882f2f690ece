import { join } from "node:path";
import { verifyContract } from "@nomicfoundation/hardhat-verify/verify";
import type { HardhatRuntimeEnvironment } from "hardhat/types/hre";
import { decodeAbiParameters, type Abi, type Address, type Hex } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import { isFolder, networkFiles, readJson } from "../../sdk/node/records.js";
import { deploymentsFolder } from "../runner/folder.js";
import { withNetwork } from "./task.js";

const EXPLORERS = ["etherscan", "sourcify", "blockscout"] as const;

interface Written {
  address: Address;
  abi: Abi;
  argsData: Hex;
  contractName: string;
  sourceName: string;
  transaction?: { hash: Hex };
}

/** `hardhat verify-records`: publishes the source of every contract on record. One failure does not stop the rest. */
export default ({ explorer }: { explorer: string }, hre: HardhatRuntimeEnvironment): Promise<void> =>
  withNetwork(hre, async ({ name: network }) => {
    const provider = EXPLORERS.find((known) => known === explorer);
    if (!provider) throw new InputError(`--explorer must be one of ${EXPLORERS.join(", ")}.`);
    const folder = join(deploymentsFolder, network);
    const records = isFolder(folder) ? networkFiles(folder) : [];
    if (records.length === 0) throw new InputError(`Nothing is on record in ${folder}. Deploy first.`);

    const failed: string[] = [];
    for (const { name, path } of records) {
      const { address, abi, argsData, contractName, sourceName, transaction } = readJson(path) as Written;
      const inputs = abi.find((item) => item.type === "constructor")?.inputs ?? [];
      const constructorArgs = inputs.length > 0 ? [...decodeAbiParameters(inputs, argsData)] : [];
      const contract = `${sourceName}:${contractName}`;
      const request = { address, constructorArgs, contract, provider, creationTxHash: transaction?.hash };
      await verifyContract(request, hre).catch((error: Error) => {
        console.error(`${name}: ${error.message}`);
        failed.push(name);
      });
    }
    if (failed.length > 0) throw new OracleError(`Not verified: ${failed.join(", ")}. A second run skips the others.`);
  });
