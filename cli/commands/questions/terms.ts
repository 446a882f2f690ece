import { quorum } from "../../../adapters/composite/index.js";
import { decodeQuorum } from "../../../adapters/composite/terms.js";
import { isAnyNumber, type Condition } from "../../../core/condition.js";
import { formatCondition } from "../../../core/format.js";
import type { Network } from "../../../core/networks/network.js";
import { backendsOf } from "../../../sdk/backends.js";
import { leavesOf } from "../../../sdk/oracle/leaves.js";
import { resolverAt } from "../../../sdk/oracle/resolvers.js";
import type { Status } from "../../../sdk/oracle/status.js";

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

function readable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(readable);
  if (!isObject(value)) return value;
  if ("operator" in value) {
    const condition = value as unknown as Condition;
    return isAnyNumber(condition) ? "any number" : formatCondition(condition);
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, readable(item)]));
}

/**
 * What really decides a question, whatever a claim's title says: the words that people answer, and the rest of its
 * terms as the adapter has them. The bond and the earlier sources are left to the rest of the status.
 */
export function termsOf(network: Network, status: Status): { text?: string; terms?: Fields } {
  if (status.backend === quorum.backend) return { terms: { quorum: decodeQuorum(status.question.terms) } };
  const [leaf] = status.children.length === 0 ? leavesOf(network, status) : [];
  const definition = backendsOf(network).find((each) => each === leaf?.resolver);
  const decoded = leaf && definition?.decode(leaf.question.terms, network);
  if (!isObject(decoded)) return {};
  const rest = Object.entries(decoded).filter(([key]) => !["text", "priors", "token", "bond"].includes(key));
  const text = typeof decoded.text === "string" ? decoded.text : undefined;
  return { text, terms: readable(Object.fromEntries(rest)) as Fields };
}

/** The same in one line of words. Undefined on an adapter that is not ours. */
export const summaryOf = (network: Network, { adapter, question }: Status): string | undefined =>
  resolverAt(network, adapter)?.describe(network, question.terms);
