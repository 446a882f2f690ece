import { encodeAbiParameters, numberToHex, parseAbiParameters } from "viem";
import { encodeHeader } from "../../../adapters/nest/headers.js";
import type { LocalDeployment } from "../../../adapters/kit/local-oracle.js";

/** One at a time, since the blocks that Hardhat mines in bulk have no true hashes. */
export async function mine({ chain }: LocalDeployment, blocks: number) {
  for (let i = 0; i < blocks; i++) await chain.provider.request({ method: "evm_mine", params: [] });
}

export const rpcBlock = ({ chain }: LocalDeployment, number: bigint) =>
  chain.client.request({ method: "eth_getBlockByNumber", params: [numberToHex(number), false] });

export const headerOf = async (world: LocalDeployment, number: bigint) => encodeHeader(await rpcBlock(world, number));

export const proofOf = (earlier, later) => encodeAbiParameters(parseAbiParameters("bytes, bytes"), [earlier, later]);

export const proofFrom = async (world: LocalDeployment, earlier: bigint, later = earlier + 1n) =>
  proofOf(await headerOf(world, earlier), await headerOf(world, later));
