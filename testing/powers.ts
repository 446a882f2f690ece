// Finds an adapter's owner by what its code does, whatever its functions are called.
import {
  bytesToHex,
  concat,
  encodeAbiParameters,
  getAbiItem,
  getAddress,
  hexToBytes,
  numberToHex,
  pad,
  slice,
  type Address,
  type Hex,
} from "viem";
import type { LocalChain } from "../adapters/kit/local-chain.js";
import type { QuestionRef } from "../core/question.js";
import { iOracleAdapterAbi } from "../generated/abis.js";

const [PUSH1, PUSH32, INVALID] = [0x60, 0x7f, 0xfe];
const STRANGER: Address = "0x000000000000000000000000000000000057a63e";
const WORDS = 12;

export interface Trace {
  failed: boolean;
  returnValue: string;
  structLogs: { op: string; depth: number; stack?: string[] }[];
}

/** A contract's instructions. INVALID ends them; constants and metadata follow it. */
export async function readCode(chain: LocalChain, address: Address): Promise<{ opcode: number; pushed: Hex }[]> {
  const code = hexToBytes((await chain.client.getCode({ address })) ?? "0x");
  const found = [];
  for (let i = 0, opcode = code[0]; opcode !== undefined && opcode !== INVALID; opcode = code[i]) {
    const size = opcode >= PUSH1 && opcode <= PUSH32 ? opcode - PUSH1 + 1 : 0;
    found.push({ opcode, pushed: bytesToHex(code.slice(i + 1, (i += 1 + size))) });
  }
  return found;
}

/** Every number in the code that can be a function's selector, which may start with a zero byte. */
export async function readSelectors(chain: LocalChain, address: Address): Promise<Hex[]> {
  const pushed = (await readCode(chain, address)).map((each) => each.pushed);
  return [...new Set(pushed.filter(({ length }) => length === 8 || length === 10).map((hex) => pad(hex, { size: 4 })))];
}

export const trace = (chain: LocalChain, call: { from?: Address; to: Address; data: Hex }): Promise<Trace> =>
  chain.provider.request({
    method: "debug_traceCall",
    params: [call, "latest", { disableMemory: true, disableStorage: true }],
  }) as Promise<Trace>;

/** Zeros decode as arguments of any type. The others start with an asked question, or with its id. */
function argumentsAbout({ id, question }: QuestionRef): Hex[] {
  const zeros = pad("0x", { size: WORDS * 32 });
  const encoded = encodeAbiParameters(getAbiItem({ abi: iOracleAdapterAbi, name: "ask" }).inputs, [question]);
  // A later offset of zero gives the first word as a length, so there must be that many bytes after it.
  const offset = numberToHex((WORDS + 1) * 32, { size: 32 });
  return [zeros, concat([id, zeros]), concat([offset, zeros, slice(encoded, 32), zeros])];
}

/** How a call ended and what it wrote, less anything that names the caller. */
const effectOf = ({ failed, returnValue, structLogs }: Trace): string =>
  failed
    ? `reverts with ${returnValue.replace("0x", "").slice(0, 8)}`
    : `writes ${structLogs.filter(({ op }) => op === "SSTORE").length} slots`;

/** What the code compared with the caller, which is where an owner's address shows. */
const comparedWithCaller = ({ structLogs }: Trace): Address[] =>
  structLogs.flatMap(({ op, stack = [] }) => {
    const operands = stack.slice(-2).map((word) => BigInt(`0x${word.replace("0x", "")}`));
    if (!["EQ", "SUB", "XOR"].includes(op) || !operands.includes(BigInt(STRANGER))) return [];
    return operands.filter((word) => word > 0n && word < 1n << 160n).map((word) => numberToHex(word, { size: 20 }));
  });

/**
 * Calls every function of an adapter as a stranger. Where the code looks at its caller, it calls again as each account
 * that the code compared, and as each of `suspects`, who may hold a role. Gives each call that then ends differently.
 */
export async function findPowers(
  chain: LocalChain,
  asked: QuestionRef,
  suspects: readonly Address[],
): Promise<{ selector: Hex; account: Address }[]> {
  const to = asked.adapter;
  const powers = new Map<string, { selector: Hex; account: Address }>();
  for (const selector of await readSelectors(chain, to)) {
    for (const data of argumentsAbout(asked).map((args) => concat([selector, args]))) {
      const plain = await trace(chain, { from: STRANGER, to, data });
      if (!plain.structLogs.some(({ op, depth }) => depth === 1 && (op === "CALLER" || op === "ORIGIN"))) continue;
      for (const account of new Set([...comparedWithCaller(plain), ...suspects].map((one) => getAddress(one)))) {
        // An adapter may call itself, as `lastLook` does.
        if (account === getAddress(to) || account === getAddress(STRANGER)) continue;
        const differs = effectOf(await trace(chain, { from: account, to, data })) !== effectOf(plain);
        if (differs) powers.set(selector + account, { selector, account });
      }
    }
  }
  return [...powers.values()];
}
