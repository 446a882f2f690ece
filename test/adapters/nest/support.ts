import { encodeAbiParameters, numberToHex, parseAbiParameters } from "viem";
import { encodeHeader } from "../../../adapters/nest/headers.js";
import type { World } from "../../../adapters/kit/local-oracle.js";

/** One at a time, since the blocks that Hardhat mines in bulk have no true hashes. */
export async function mine({ chain }: World, blocks: number) {
  for (let i = 0; i < blocks; i++) await chain.provider.request({ method: "evm_mine", params: [] });
}

export const rpcBlock = ({ chain }: World, number: bigint) =>
  chain.client.request({ method: "eth_getBlockByNumber", params: [numberToHex(number), false] });

export const headerOf = async (world: World, number: bigint) => encodeHeader(await rpcBlock(world, number));

export const proofOf = (earlier, later) => encodeAbiParameters(parseAbiParameters("bytes, bytes"), [earlier, later]);

export const proofFrom = async (world: World, earlier: bigint, later = earlier + 1n) =>
  proofOf(await headerOf(world, earlier), await headerOf(world, later));
