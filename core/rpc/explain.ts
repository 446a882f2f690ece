import { decodeErrorResult } from "viem";
import { RevertError, UnconfirmedError, type Reverts } from "../errors.js";
import { getRevertData } from "./revert-data.js";

/** Turns a revert into a `RevertError` with a sentence. Any other error is returned as it is. */
export function explain(error: unknown, tables: readonly Reverts[]): unknown {
  const data = error instanceof UnconfirmedError ? undefined : getRevertData(error);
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
