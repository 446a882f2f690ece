import { size, zeroAddress, zeroHash, type Address, type PublicClient } from "viem";
import { iUmaOracleV2Abi, iUmaOracleV3Abi, iUmaSkinnyOracleAbi } from "../../generated/abis.js";
import type { Call } from "../kit/definition.js";
import { tryCall } from "./refusal.js";

const NO_REQUEST = {
  proposer: zeroAddress,
  disputer: zeroAddress,
  currency: zeroAddress,
  settled: false,
  proposedPrice: 0n,
  resolvedPrice: 0n,
  expirationTime: 0n,
  reward: 0n,
  finalFee: 0n,
  bond: 0n,
  customLiveness: 0n,
};

const getRequest = { abi: iUmaOracleV2Abi, functionName: "getRequest", args: [zeroAddress, zeroHash, 0n, "0x"] };

export interface OracleKind {
  name: string;
  /** Absent for an oracle that no adapter here can use. */
  backend?: string;
  managed?: boolean;
}

/** Each of UMA's oracles, by a call that it answers and how many words it answers with. */
const KINDS: (OracleKind & { probe: Omit<Call, "address">; words: number })[] = [
  { name: "OptimisticOracleV2", backend: "uma-v2", probe: getRequest, words: 16 },
  {
    name: "OptimisticOracleV3",
    backend: "uma-v3",
    probe: { abi: iUmaOracleV3Abi, functionName: "getAssertion", args: [zeroHash] },
    words: 16,
  },
  {
    name: "SkinnyOptimisticOracle",
    backend: "uma-skinny",
    probe: { abi: iUmaSkinnyOracleAbi, functionName: "getState", args: [zeroAddress, zeroHash, 0, "0x", NO_REQUEST] },
    words: 1,
  },
  { name: "ManagedOptimisticOracleV2", backend: "uma-v2", managed: true, probe: getRequest, words: 17 },
  { name: "OptimisticOracle, version 1", probe: getRequest, words: 12 },
];

/** Which of UMA's oracles is at an address. The same address can hold different ones on different chains. */
export async function identifyOracle(client: PublicClient, address: Address): Promise<OracleKind | undefined> {
  const answers = await Promise.all(KINDS.map(({ probe }) => tryCall(client, { address, ...probe })));
  return KINDS.find(({ words }, i) => size(answers[i] ?? "0x") === words * 32);
}
