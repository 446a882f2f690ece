import type { Hex } from "viem";
import { hasLink } from "../../../core/rpc/reply.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";

const WRONG_ANSWER = /^(?:AbiDecoding|PositionOutOfBounds|InvalidBytesBoolean|IntegerOutOfRange)/;

/** `getRevertData` for a feed, which has also failed, with `0x`, if its answer has the wrong shape. */
export const contractFailureOf = (error: unknown): Hex | undefined =>
  getRevertData(error) ?? (hasLink(error, WRONG_ANSWER) ? "0x" : undefined);

/** Undefined if the contract refuses. A request that fails still throws, as it says nothing about the contract. */
export async function unlessRefused<result>(request: Promise<result>): Promise<result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (contractFailureOf(error) === undefined) throw error;
    return undefined;
  }
}
