import { encodeAbiParameters, type Hex } from "viem";
import { OracleError } from "../errors.js";
import { chainOf, hasLink, replyOf } from "./reply.js";

/** Bare, or after a word, as Nethermind and OpenEthereum give it. */
const BYTES = /^(?:revert(?:ed)?:? )?(0x(?:[\da-f]{2})*)$/i;
const ERROR_SELECTOR = "0x08c379a0";
const FAILED_IN_EVM =
  /revert|out ?of ?gas|gas required exceeds|(?:invalid|bad) ?(?:\w*opcode|instruction|jump)|stack (?:under|over)flow|EVM error|VM (?:exception|execution error)/i;
/** The sender cannot pay, or the node lacks the state or the time, though the reply may name the EVM. */
const NOT_RUN = /out ?of ?funds|insufficient (?:funds|balance) for|missing trie node|timeout|timed out/i;

/**
 * The bytes that a call reverted with, or `0x` if it failed in the EVM and the node gives none. Undefined if it was the
 * request that failed, which says nothing about the contract. viem's classes will not do: they take an endpoint's
 * internal error for a revert, and miss some nodes' reverts.
 *
 * @example
 * const price = await client.readContract(call).catch((error) => {
 *   if (getRevertData(error) === undefined) throw error;
 * });
 */
export function getRevertData(error: unknown): Hex | undefined {
  // The body of such a failure is a gateway's page, whatever words it holds.
  if (hasLink(error, /^(HttpRequest|Timeout)Error$/)) return undefined;
  const links = chainOf(error);
  const found = links
    .flatMap(({ raw, data }) => [raw, data])
    .flatMap((value) => (typeof value === "string" ? (BYTES.exec(value)?.[1] ?? []) : [])) as Hex[];
  const bytes = found.find((one) => one !== "0x");
  if (bytes) return bytes;
  if (links.at(-1) instanceof OracleError) return undefined;

  const reply = replyOf(error);
  // Some gateways drop the data, and keep the reason that geth has put in the message.
  const reason = /^execution reverted: (?!.*0x|custom error)(.+)/.exec(reply)?.[1];
  if (reason) return `${ERROR_SELECTOR}${encodeAbiParameters([{ type: "string" }], [reason]).slice(2)}`;
  // A contract's own reason can hold any words.
  if (/execution reverted/i.test(reply) || reply === "0x") return "0x";
  return FAILED_IN_EVM.test(reply) && !NOT_RUN.test(reply) ? "0x" : undefined;
}

export const isRevert = (error: unknown): boolean => getRevertData(error) !== undefined;
