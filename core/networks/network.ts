import { getAddress, isAddress, parseUnits, zeroAddress, type Address } from "viem";
import * as z from "zod/mini";
import { transformed, type Schema } from "../schema.js";
import { InputError } from "../errors.js";
import { DAY } from "../question.js";

export const BAD_ADDRESS = "is not an address, or its checksum is wrong";
export const EVIDENCE = ["first-party", "cross-checked", "single-source", "unverified", "local"] as const;

export const addressSchema = transformed(
  z.string().check(z.refine((text) => isAddress(text), BAD_ADDRESS)),
  (text): Address => getAddress(text),
);

/** An address in a network's file, and how well it is confirmed. */
export const locatedSchema = z.strictObject({
  address: addressSchema,
  evidence: z.enum(EVIDENCE),
  /** Where the address was read. */
  source: z.optional(z.string()),
  note: z.optional(z.string()),
});

const tokenSchema = z.extend(locatedSchema, {
  decimals: z.int().check(z.minimum(0), z.maximum(36)),
  /** The largest bond that the registry at first lets a market ask for, in whole tokens. */
  bondCeiling: z.optional(
    z.string().check(
      z.regex(/^\d+(\.\d+)?$/, 'is not a number of tokens, such as "10000"'),
      z.refine((tokens) => !(Number(tokens) > 1_000_000), "is above the registry's limit of 1000000 tokens"),
    ),
  ),
});

const accountSchema = addressSchema.check(z.refine((address) => address !== zeroAddress, "is the zero address"));

/** Accounts that must act within hours, too soon for the timelock, which can replace them. */
export const ROLES = ["curator", "treasury", "council"] as const;
export type Role = (typeof ROLES)[number];

const governanceSchema = z.strictObject({
  /** The account that proposes to the timelock. Without one, a Governor is deployed. */
  multisig: z.optional(accountSchema),
  /** An existing Compound timelock, which administers our contracts. Without one, a timelock is deployed. */
  compoundTimelock: z.optional(z.extend(locatedSchema, { address: accountSchema })),
  /** Seconds from a proposal's queueing to its execution. */
  timelockDelay: z._default(z.int().check(z.minimum(60), z.maximum(30 * DAY)), 2 * DAY),
});

export const networkSettingsSchema = z.strictObject({
  version: z.literal(1),
  name: z.string().check(z.regex(/^[a-z][a-z0-9-]*$/)),
  note: z.optional(z.string()),
  chainId: z.int().check(z.positive()),
  /** Seconds. */
  blockTime: z.number().check(z.positive()),
  /** The most blocks to ask for in one log query. */
  logRange: z.int().check(z.positive()),
  /** The most to pay for gas, in gwei, unless the sender sets another. */
  maxFee: z.optional(z.number().check(z.positive(), z.maximum(1e9))),
  /** By symbol. One named VLR is staked and voted with, and then none is deployed. */
  tokens: z.record(z.string(), tokenSchema),
  /** The token that markets trade in, by its name under `tokens`. */
  collateral: z.string(),
  roles: z.partial(z.strictObject({ curator: accountSchema, treasury: accountSchema, council: accountSchema })),
  governance: z.prefault(governanceSchema, {}),
  /** Gnosis's Conditional Tokens, where the chain has it. */
  conditionalTokens: z.optional(locatedSchema),
  /** A section for each backend that the chain has. Each definition checks its own. */
  backends: z.record(z.string(), z.unknown()),
});

/** A network's file: what is on a chain before we deploy to it. */
export type NetworkSettings = z.output<typeof networkSettingsSchema>;

/** One of our contracts on a chain. */
export interface Deployment {
  address: Address;
  /** No event of this contract is older. */
  block: bigint;
}

/** A network's file, and our contracts there by name. */
export interface Network extends NetworkSettings {
  contracts: Readonly<Record<string, Deployment>>;
}

/** A token from a network's file. */
export interface Token {
  symbol: string;
  address: Address;
  decimals: number;
}

/** Finds a token by its name, in any letter case, or by its address. */
export function findToken(network: NetworkSettings, nameOrAddress: string): Token | undefined {
  const wanted = nameOrAddress.toLowerCase();
  return Object.entries(network.tokens)
    .map(([symbol, { address, decimals }]) => ({ symbol, address, decimals }))
    .find(({ symbol, address }) => symbol.toLowerCase() === wanted || address.toLowerCase() === wanted);
}

/** A token in the network's file, by its symbol or address. Throws if there is none. */
export function tokenOf(network: NetworkSettings, nameOrAddress: string): Token {
  const token = findToken(network, nameOrAddress);
  if (token) return token;
  const known = Object.keys(network.tokens).join(", ");
  throw new InputError(`${network.name} has no token ${nameOrAddress}. It has ${known}.`);
}

/** In whole tokens, where the network's file gives none. */
const DEFAULT_BOND_CEILING = "10000";

/** The largest bond that the registry lets a market ask for, until governance changes it. */
export function bondCeilingOf(network: NetworkSettings, token: Pick<Token, "address" | "decimals">): bigint {
  const named = Object.values(network.tokens).find(({ address }) => address === token.address);
  return parseUnits(named?.bondCeiling ?? DEFAULT_BOND_CEILING, token.decimals);
}

/** A contract on record, by its record's name. Throws if there is none. */
export function deploymentOf(network: Network, contract: string): Deployment {
  const deployment = network.contracts[contract];
  if (deployment) return deployment;
  throw new InputError(`No ${contract} is on record for ${network.name}. Deploy it, or pass your deployment records.`);
}

/** The error for a key that a contract of version 0.1.0 cannot serve. */
export const outdated = (network: NetworkSettings, contract: string, key: string): InputError =>
  new InputError(
    `The ${contract} on ${network.name} is of version 0.1.0, which lacks ${key}. Deploy with --replace ${contract}.`,
  );

export function roleOf(network: NetworkSettings, role: Role): Address {
  const account = network.roles[role];
  if (account) return account;
  throw new InputError(
    `The file of ${network.name} names no ${role}. Set roles.${role} to an account that you control.`,
  );
}

/** For a network that was read from a file, by its `backends`, which every copy of it shares: the error for a section. */
export const sectionErrors = new WeakMap<object, (backend: string, schema: Schema) => InputError>();

/** A backend's section of a network's file. */
export function configOf<config>(
  network: NetworkSettings,
  definition: { backend: string; config: Schema<config> },
): config {
  const { backend } = definition;
  if (!Object.hasOwn(network.backends, backend)) {
    const there = Object.keys(network.backends).join(", ") || "none";
    throw new InputError(`${network.name} has no ${backend} backend. Its backends: ${there}.`);
  }
  const parsed = definition.config.safeParse(network.backends[backend]);
  if (parsed.success) return parsed.data;
  const located = sectionErrors.get(network.backends)?.(backend, definition.config);
  if (located) throw located;
  const problems = parsed.error.issues.map(({ path, message }) => `${[backend, ...path].join(".")}: ${message}`);
  throw new InputError(`The settings of ${network.name} are wrong under backends. ${problems.join("; ")}`);
}
