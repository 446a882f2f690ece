import { composites } from "../adapters/composite/index.js";
import { EARLY } from "../adapters/early/index.js";
import { builtInBackends } from "../adapters/index.js";
import type { Definition } from "../adapters/kit/definition.js";
import { PLUGINS, pluginsOf, type BackendPlugin } from "../adapters/kit/plugin.js";
import { InputError } from "../core/errors.js";
import type { Network, NetworkSettings } from "../core/networks/network.js";
import { isSandbox, sandboxAddressOf } from "../core/networks/sandbox-addresses.js";
import { deployedBySandbox } from "../generated/networks.js";

/** How a client, the keeper, `doctor`, a file's reader or the sandbox learns of more backends. */
export interface BackendOptions {
  /** Backends of your own, beside the built-in ones. See `valora-oracles/backend`. */
  backends?: readonly BackendPlugin[];
}

const NAME = /^[a-z][a-z0-9-]*$/;
const METHODS = ["preview", "prepare", "encode", "decode", "describe", "progress", "listings", "diagnose"] as const;

export { pluginsOf };

/** The built-in backends and a network's plug-ins, whether or not its file has a section for them. */
export const backendsOf = (network: NetworkSettings): readonly Definition[] => [
  ...builtInBackends,
  ...pluginsOf(network),
];

/** Sorts what belongs to built-in backends as their list does. What belongs to none comes last. */
export function inListOrder<item>(items: readonly item[], backendOf: (item: item) => string | undefined): item[] {
  const names: (string | undefined)[] = builtInBackends.map(({ backend }) => backend);
  const rank = (item: item): number => [...names, backendOf(item)].indexOf(backendOf(item));
  return [...items].sort((one, other) => rank(one) - rank(other));
}

/** Throws unless `value` is a backend whose names are not taken, by this package or by `others`. */
export function checkPlugin(value: unknown, others: readonly BackendPlugin[]): asserts value is BackendPlugin {
  const plugin = Object(value) as Partial<BackendPlugin>;
  const { backend, contract } = plugin;
  const make = "Make one with defineBackend or definePriceBackend, from valora-oracles/backend.";
  if (typeof backend !== "string") throw new InputError(`This is not a backend, as it has no name. ${make}`);
  if (!NAME.test(backend)) {
    throw new InputError(
      `${JSON.stringify(backend)} cannot name a backend. Use lower-case letters, digits and dashes.`,
    );
  }
  const present = {
    contract: typeof contract === "string",
    profile: plugin.profile,
    config: plugin.config?.safeParse,
    settings: plugin.settings?.shape,
    reverts: plugin.reverts?.abi,
    ...Object.fromEntries(METHODS.map((method) => [method, typeof plugin[method] === "function"])),
  };
  const lacking = Object.entries(present).flatMap(([member, has]) => (has ? [] : [member]));
  if (lacking.length > 0) throw new InputError(`The backend ${backend} lacks ${lacking.join(", ")}. ${make}`);

  const definitions: readonly Definition[] = [...builtInBackends, ...others];
  const known = [...definitions, ...definitions.flatMap(({ touch }) => touch ?? []), ...composites, EARLY];
  // A question file may write a name with or without its dashes.
  const bare = (name: string): string => name.replaceAll("-", "");
  const namesake = ["unknown", ...known.map((each) => each.backend)].find((name) => bare(name) === bare(backend));
  if (namesake) throw new InputError(`The name ${backend} is taken by the backend ${namesake}. Choose another.`);
  if ([...deployedBySandbox, ...known.map((each) => each.contract)].some((name) => name === contract)) {
    throw new InputError(`The contract's name of ${backend}, ${contract}, is taken by another record. Choose another.`);
  }
}

/** No file lists a plug-in on the sandbox: its section comes from its local oracle, and its address from its name. */
function onSandbox(network: NetworkSettings & Partial<Network>, plugin: BackendPlugin): Partial<Network> {
  const { backend, contract, local, deploy } = plugin;
  if (!local || Object.hasOwn(network.backends, backend)) return network;
  const backends = { ...network.backends, [backend]: local.config };
  const { contracts } = network;
  if (!deploy || contracts?.ValoraMarket?.address !== sandboxAddressOf("ValoraMarket")) return { ...network, backends };
  const record = { address: sandboxAddressOf(contract), block: 0n };
  return { ...network, backends, contracts: { [contract]: record, ...contracts } };
}

/**
 * A copy of a network that carries these backends too, so that whatever is given it knows them, the React hooks
 * included. One that it carries already is passed over.
 */
export function withBackends<network extends NetworkSettings>(
  network: network,
  backends: BackendOptions["backends"] = [],
): network {
  if (!Array.isArray(backends)) throw new InputError("backends must be a list, such as [myBackend].");
  return backends.reduce((carrier: network, plugin: BackendPlugin) => {
    const carried = pluginsOf(carrier);
    if (carried.includes(plugin)) return carrier;
    checkPlugin(plugin, carried);
    return { ...carrier, ...(isSandbox(carrier) && onSandbox(carrier, plugin)), [PLUGINS]: [...carried, plugin] };
  }, network);
}
