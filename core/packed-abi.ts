import type { Abi } from "viem";

/** Words, and the punctuation between them. A parameter's internal type is one token, from its `:`. */
const TOKEN = /[(),]|:[^(),]+|[^(),: ]+/g;

/** The first word of an internal type, which a signature leaves out, by the type that implies it. */
const KINDS: Readonly<Record<string, string>> = { tuple: "struct ", address: "contract ", uint8: "enum " };

/** Items by signature. Contracts have many in common, and each is read once. */
const items = new Map<string, object>();

/** Takes `(…)` from the front of `tokens`. */
function takeParameters(tokens: string[], ofEvent = false): object[] {
  const parameters: object[] = [];
  while (tokens.shift() !== ")" && tokens.length > 0) {
    if (tokens[0] !== ")") parameters.push(takeParameter(tokens, ofEvent));
  }
  return parameters;
}

/** Takes `type[(components)] [indexed] [name][:internal type]` from the front of `tokens`. */
function takeParameter(tokens: string[], ofEvent: boolean): object {
  const type = tokens.shift() ?? "";
  const components = tokens[0] === "(" && { components: takeParameters(tokens) };
  const take = (pattern: RegExp): string => (pattern.test(tokens[0] ?? "") && tokens.shift()) || "";
  const indexed = take(/^indexed$/) !== "";
  const name = take(/^[\w$]/);
  const internal = take(/^:/).slice(1);
  const kind = internal.includes(" ") ? "" : (KINDS[type.replace(/\[.*/, "")] ?? "");
  return { ...components, ...(ofEvent && { indexed }), internalType: internal ? kind + internal : type, name, type };
}

/** A lone name is a function's. The keys are in the compiler's order, so that the JSON is the same too. */
function readItem(signature: string): object {
  const tokens: string[] = signature.match(TOKEN) ?? [];
  const words = tokens.splice(0, tokens.indexOf("("));
  const [type, name] = words.length === 1 ? ["function", words[0]] : words;
  const inputs = takeParameters(tokens, type === "event");
  if (type === "error") return { inputs, name, type };
  if (type === "event") return { anonymous: tokens[0] === "anonymous", inputs, name, type };
  const outputs = tokens[0] === "(" ? takeParameters(tokens) : [];
  const stateMutability = tokens[0] ?? "nonpayable";
  if (type === "function") return { inputs, name, outputs, stateMutability, type };
  return type === "constructor" ? { inputs, stateMutability, type } : { stateMutability, type };
}

/**
 * Restores the compiler's ABI from the signatures that `scripts/abis/pack.ts` writes, which are smaller to download.
 * viem's `parseAbi` would lose each `internalType`.
 *
 * @example
 * unpackAbi("error NotAsked(bytes32 id);outcomeOf(bytes32 id)(uint8:Outcome)view");
 */
export const unpackAbi = (packed: string): Abi =>
  packed.split(";").map((signature) => {
    if (!items.has(signature)) items.set(signature, readItem(signature));
    return items.get(signature);
  }) as Abi;
