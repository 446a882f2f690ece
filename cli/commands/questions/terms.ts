import { isAddress } from "viem";
import { quorum } from "../../../adapters/composite/index.js";
import { decodeQuorum } from "../../../adapters/composite/terms.js";
import type { Condition } from "../../../adapters/condition.js";
import { formatValue } from "../../../adapters/format.js";
import { twins } from "../../../adapters/index.js";
import type { NetworkSettings } from "../../../adapters/network.js";
import type { Twin } from "../../../adapters/twin.js";
import type { Status } from "../../../sdk/status.js";

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

function readable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(readable);
  if (!isObject(value)) return value;
  if ("operator" in value) return `${value.operator} ${formatValue(value.threshold as Condition["threshold"])}`;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, readable(item)]));
}

/**
 * What really decides a question, whatever a claim's title says: the words that people answer, and the rest of its
 * terms as the adapter has them. The bond and the earlier sources are left to the rest of the status.
 */
export function termsOf({ backend, question }: Status): { text?: string; terms?: Fields } {
  if (backend === quorum.backend) return { terms: { quorum: decodeQuorum(question.terms) } };
  const decoded = (twins as readonly Twin[]).find((twin) => twin.backend === backend)?.decode(question.terms);
  if (!isObject(decoded)) return {};
  const rest = Object.entries(decoded).filter(([key]) => !["text", "priors", "token", "bond"].includes(key));
  const text = typeof decoded.text === "string" ? decoded.text : undefined;
  return { text, terms: readable(Object.fromEntries(rest)) as Fields };
}

/** The key under which part of a network's file has this address. */
function nameIn(section: unknown, address: string): string | undefined {
  if (!isObject(section)) return undefined;
  for (const [key, item] of Object.entries(section)) {
    const isHere = isObject(item) && String(item.address).toLowerCase() === address.toLowerCase();
    const name = isHere ? key : nameIn(item, address);
    if (name) return name;
  }
  return undefined;
}

/** On one line, with the network's names for the addresses that it knows. */
export function describeTerms(network: NetworkSettings, backend: string, terms: unknown): string {
  const describe = (value: unknown): string => describeTerms(network, backend, value);
  if (Array.isArray(terms)) return terms.map((item) => `(${describe(item)})`).join(" ");
  if (isObject(terms)) {
    const given = Object.entries(terms).filter(([, value]) => value !== undefined && value !== false);
    return given.map(([key, value]) => (value === true ? key : `${key} ${describe(value)}`)).join(", ");
  }
  if (typeof terms !== "string" || !isAddress(terms)) return String(terms);
  return `${terms} [${nameIn(network.backends[backend], terms) ?? "not in the network's file"}]`;
}
