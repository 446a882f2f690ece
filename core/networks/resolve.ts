import * as z from "zod/mini";
import { InputError, SettingsError, type Finding } from "../errors.js";
import { transformed, type Schema } from "../schema.js";
import {
  addressSchema,
  findToken,
  networkSettingsSchema,
  type Deployment,
  type Network,
  type NetworkSettings,
} from "./network.js";
import { bundled, deployedBySandbox } from "../../generated/networks.js";
import { sandboxAddressOf } from "./sandbox-addresses.js";

/** The networks whose files come with the package. */
export const networkNames: readonly string[] = Object.keys(bundled);

const blockSchema = transformed(
  z.union([
    z.bigint().check(z.nonnegative()),
    z.int().check(z.nonnegative()),
    z.string().check(z.regex(/^(0x[\da-f]+|\d+)$/i)),
  ]),
  (block) => BigInt(block),
);

/** A record of hardhat-deploy's, or one of `Network.contracts`. */
const recordSchema = transformed(
  z.object({
    address: addressSchema,
    block: z.optional(blockSchema),
    receipt: z.optional(z.object({ blockNumber: blockSchema })),
  }),
  ({ address, block, receipt }): Deployment => ({ address, block: block ?? receipt?.blockNumber ?? 0n }),
);

function parse<output>(schema: Schema<output>, input: unknown, whole: string, fix: string): output {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new SettingsError(
    parsed.error.issues.map(({ path, message }): Finding => ({
      field: path.join(".") || whole,
      message: `${message}.`,
      fix,
    })),
  );
}

/** Checks the content of a network's file. Each backend's section is checked when it is used, and by `doctor`. */
export function parseNetworkSettings(input: unknown): NetworkSettings {
  const settings = parse(networkSettingsSchema, input, "network", "Correct the network's file.");
  if (findToken(settings, settings.collateral)) return settings;
  const message = `${JSON.stringify(settings.collateral)} is not under tokens.`;
  throw new SettingsError([{ field: "collateral", message, fix: "Add it there, or name a token that is." }]);
}

/**
 * Makes a network from the content of your own file, and your hardhat-deploy records by contract name.
 *
 * @example
 * const network = defineNetwork(settings, { ValoraMarket: marketRecord });
 */
export function defineNetwork(settings: unknown, records: Readonly<Record<string, unknown>> = {}): Network {
  const contracts = parse(z.record(z.string(), recordSchema), records, "records", "Correct the deployment record.");
  return { ...parseNetworkSettings(settings), contracts };
}

const sandboxRecords = (): Record<string, unknown> =>
  Object.fromEntries(deployedBySandbox.map((name) => [name, { address: sandboxAddressOf(name) }]));

/**
 * A network that comes with the package, by name, optionally with your own records. A `Network` is returned as it is.
 *
 * @example
 * const network = resolveNetwork("polygon", { UmaV2Adapter: adapterRecord });
 */
export function resolveNetwork(network: string | Network, records?: Readonly<Record<string, unknown>>): Network {
  if (typeof network === "object" && network !== null && "contracts" in network) return network;
  if (typeof network !== "string") {
    throw new InputError("Give a network's name, or a network made by defineNetwork or loadNetwork.");
  }
  const entry = Object.hasOwn(bundled, network) ? bundled[network] : undefined;
  if (!entry) {
    const known = `The known ones are ${networkNames.join(", ")}`;
    throw new InputError(`There is no network ${JSON.stringify(network)}. ${known}; for another, give your own file.`);
  }
  return defineNetwork(entry.settings, records ?? (network === "sandbox" ? sandboxRecords() : entry.records));
}

/** A network less our contracts: what its file holds. */
export const settingsOf = (network: NetworkSettings): NetworkSettings =>
  Object.fromEntries(Object.entries(network).filter(([key]) => key !== "contracts")) as NetworkSettings;
