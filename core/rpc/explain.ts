import { decodeErrorResult, isHex, type Hex } from "viem";
import { RevertError, type Reverts } from "../errors.js";

/** The bytes that a call reverted with, wherever the node and viem have put them. */
export function revertDataOf(error: unknown): Hex | undefined {
  for (let link = error; typeof link === "object" && link !== null; link = (link as Error).cause) {
    const { data, raw } = link as { data?: unknown; raw?: unknown };
    const found = [raw, data, (data as { data?: unknown } | null | undefined)?.data].find((one) => isHex(one));
    if (found) return found as Hex;
  }
  return undefined;
}

/** Turns a revert into a `RevertError` with a sentence. Any other error is returned as it is. */
export function explain(error: unknown, tables: readonly Reverts[]): unknown {
  const data = revertDataOf(error);
  if (data === undefined) return error;

  let decoded: { errorName: string; args?: readonly unknown[] };
  try {
    decoded = decodeErrorResult({ abi: tables.flatMap(({ abi }) => abi), data });
  } catch {
    const said = data === "0x" ? "gave no reason" : `gave an unknown error, ${data.slice(0, 10)}`;
    const cure = "Check that each address is the kind of contract that it is meant to be.";
    return new RevertError(`The call reverted and ${said}. ${cure}`, "Unknown", [data], { cause: error });
  }
  const { errorName, args = [] } = decoded;
  return new RevertError(sentenceFor(errorName, args, tables), errorName, args, { cause: error });
}

function sentenceFor(name: string, args: readonly unknown[], tables: readonly Reverts[]): string {
  if (name === "Error") {
    const reason = String(args[0]);
    const known = tables.find(({ reasons }) => Object.hasOwn(reasons, reason))?.reasons[reason];
    return known ?? `The contract refused, saying ${JSON.stringify(reason)}.`;
  }
  const sentence = tables.map(({ sentences }) => sentences[name]).find(Boolean);
  return sentence?.(...(args as never[])) ?? `The contract refused with ${name}(${args.map(String).join(", ")}).`;
}
