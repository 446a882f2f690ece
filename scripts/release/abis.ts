import type { Abi, AbiParameter } from "viem";

/** A struct's fields and an event's are read by name, so their names are part of the promise. */
function formatParameter(parameter: AbiParameter & { indexed?: boolean }, named: boolean): string {
  const fields = "components" in parameter ? parameter.components.map((each) => formatParameter(each, true)) : [];
  const type = parameter.type.replace("tuple", `(${fields.join(", ")})`);
  return [type, parameter.indexed && "indexed", named && parameter.name].filter(Boolean).join(" ");
}

/** One line for each function, event and error, with all that a caller can depend on. */
export const signaturesOf = (abi: Abi): string[] =>
  abi.flatMap((item) => {
    if (item.type !== "function" && item.type !== "event" && item.type !== "error") return [];
    const list = (parameters: readonly AbiParameter[]): string =>
      parameters.map((each) => formatParameter(each, item.type === "event")).join(", ");
    const head = `${item.type} ${item.name}(${list(item.inputs)})`;
    if (item.type !== "function") return head;
    return `${head} ${item.stateMutability.replace("pure", "view")} returns (${list(item.outputs)})`;
  });
