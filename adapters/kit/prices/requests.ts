import { isHex, type Hex } from "viem";

interface Link {
  name?: string;
  message?: string;
  details?: string;
  data?: unknown;
  cause?: unknown;
}

const FAILED_IN_EVM = /revert|out ?of ?gas|invalid ?(?:fe)? ?opcode/i;
const WRONG_ANSWER = /^(?:AbiDecoding|PositionOutOfBounds|InvalidBytesBoolean|IntegerOutOfRange)/;

/**
 * What a contract failed with, `0x` if with nothing or with an answer of the wrong shape. Undefined if it was the
 * request that failed. viem's own class will not do: it takes an endpoint's internal error for a revert.
 */
export function contractFailureOf(error: unknown): Hex | undefined {
  let failure: Hex | undefined;
  for (let next = error; typeof next === "object" && next !== null; next = (next as Link).cause) {
    const { name = "", message = "", details = message, data, cause } = next as Link;
    if (WRONG_ANSWER.test(name)) return "0x";
    const bytes = [data, (data as Link | null | undefined)?.data].find((each) => isHex(each));
    if (bytes) return bytes;
    if (cause === undefined && FAILED_IN_EVM.test(details)) failure = "0x";
  }
  return failure;
}

/** Undefined if the contract refuses. A request that fails still throws, as it says nothing about the contract. */
export async function unlessRefused<result>(request: Promise<result>): Promise<result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (contractFailureOf(error) === undefined) throw error;
    return undefined;
  }
}
