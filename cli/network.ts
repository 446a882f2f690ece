import { createPublicClient, http } from "viem";
import { InputError } from "../core/errors.js";
import type { Network, NetworkSettings } from "../core/networks/network.js";
import { defineNetwork, settingsOf } from "../core/networks/resolve.js";
import { isSandbox as isDefaultSandbox } from "../core/networks/sandbox-addresses.js";
import { readNotice } from "../sandbox/notice.js";
import { loadNetwork } from "../sdk/node/networks.js";
import type { Cli } from "./command.js";

export const SANDBOX_ENDPOINT = "http://127.0.0.1:8545";

const LOOPBACK = /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])[:/]/i;

/** The networks whose endpoint was found to be `sandbox --network`. */
const practised = new WeakSet<NetworkSettings>();

/** Whether the chain is a sandbox, the plain one or one that passes for a network. */
export const isSandbox = (network: NetworkSettings): boolean => isDefaultSandbox(network) || practised.has(network);

const variableOf = ({ name }: NetworkSettings): string => `${name.toUpperCase().replaceAll("-", "_")}_RPC_URL`;

/** If the endpoint is a sandbox on this machine, its contracts stand in for any records that were not asked for. */
export async function withSandboxFound({ io, options }: Cli, network: Network): Promise<Network> {
  const url = options.rpc?.[0] ?? (io.env[variableOf(network)] || io.env.RPC_URL);
  if (isDefaultSandbox(network) || !url || !LOOPBACK.test(url) || !URL.canParse(url)) return network;
  const client = createPublicClient({ transport: http(url, { retryCount: 0, timeout: 5000 }) });
  // Whatever is wrong with the endpoint is reported when it is used.
  const records = await readNotice(client).catch(() => undefined);
  if (!records) return network;
  const isOwn = options.deployments === undefined && Object.keys(records).length > 0;
  const found = { ...network, ...(isOwn && { contracts: defineNetwork(settingsOf(network), records).contracts }) };
  practised.add(found);
  return found;
}

/** The network that `--network` and `--deployments` name. */
export const networkOf = (cli: Cli): Promise<Network> => {
  const {
    options: { network = "sandbox", deployments },
    backends,
  } = cli;
  return withSandboxFound(cli, loadNetwork({ network, deployments, backends }));
};

/** The endpoints to use, in order. From here on, their secrets are kept out of all output. */
export function endpointsOf({ io, out, options }: Cli, network: NetworkSettings): [string, ...string[]] {
  const variable = variableOf(network);
  const fallback = io.env[variable] || io.env.RPC_URL || (isSandbox(network) ? SANDBOX_ENDPOINT : undefined);
  const [first = fallback, ...spares] = options.rpc ?? [];
  if (first === undefined) {
    throw new InputError(`${network.name} needs an endpoint. Give --rpc, or set ${variable} or RPC_URL.`);
  }
  for (const endpoint of [first, ...spares]) {
    out.secrets.addEndpoint(endpoint);
    if (!URL.canParse(endpoint) || !/^https?:\/\//i.test(endpoint)) {
      throw new InputError("An endpoint, in --rpc or RPC_URL, must be a URL that starts with http:// or https://.");
    }
  }
  return [first, ...spares];
}
