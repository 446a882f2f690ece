import type { Abi, AbiParameter } from "viem";
import { unpackAbi } from "../../core/packed-abi.js";

function parameter(each: AbiParameter & { indexed?: boolean | undefined }): string {
  const { type, indexed, name, internalType } = each;
  const components = "components" in each ? list(each.components) : "";
  const internal = internalType === type ? "" : `:${internalType?.replace(/^(struct|contract|enum) /, "")}`;
  return [type + components, indexed && "indexed", name].filter(Boolean).join(" ") + internal;
}

const list = (parameters: readonly AbiParameter[]): string => `(${parameters.map(parameter).join()})`;

/** A function goes without its keyword. An item that has no name, such as a constructor, is called `_`. */
const signature = (item: Abi[number]): string =>
  [
    item.type === "function" ? item.name : `${item.type} ${"name" in item ? item.name : "_"}`,
    list("inputs" in item ? item.inputs : []),
    "outputs" in item && item.outputs.length > 0 ? list(item.outputs) : "",
    "stateMutability" in item && item.stateMutability !== "nonpayable" ? item.stateMutability : "",
    "anonymous" in item && item.anonymous ? "anonymous" : "",
  ].join("");

/** An ABI as signatures, or `undefined` if `unpackAbi` would not give back exactly the same JSON. */
export function packAbi(abi: Abi): string | undefined {
  const packed = abi.map(signature).join(";");
  return JSON.stringify(unpackAbi(packed)) === JSON.stringify(abi) ? packed : undefined;
}
